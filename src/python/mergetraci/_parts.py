"""A message with a part for each merge. MergeParts.cs has the same layout."""

from __future__ import annotations

import struct
from collections.abc import Iterable

from ._bridge import Bytes

_LENGTH = struct.Struct("<q")


def split(message: Bytes, at: int = 0) -> list[Bytes]:
    parts = []
    while at < len(message):
        length, = _LENGTH.unpack_from(message.data, at)
        at += _LENGTH.size
        parts.append(message[at:at + length])
        at += length + -length % 8
    return parts


def joined(parts: Iterable[bytes]) -> bytes:
    return b"".join([_LENGTH.pack(len(part)) + part + bytes(-len(part) % 8) for part in parts])
