"""Shows results as tables in a notebook."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence
from typing import Any

_MOST_ROWS = 60


def html_table(headers: Sequence[str], rows: Sequence[Sequence[Any]], most_rows: int = _MOST_ROWS) -> str:
    body = "".join(_row("td", row) for row in rows[:most_rows])
    rest = f"<p>These are the first {most_rows} of {len(rows)} rows.</p>" if len(rows) > most_rows else ""
    return f'<div style="overflow-x: auto"><table><thead>{_row("th", headers)}</thead><tbody>{body}</tbody></table></div>{rest}'


def _row(tag: str, cells: Iterable[Any]) -> str:
    return f"<tr>{''.join(f'<{tag}>{html.escape(_text(cell))}</{tag}>' for cell in cells)}</tr>"


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    if isinstance(value, list):
        return " ".join(_text(each) for each in value)
    return "" if value is None else str(value)
