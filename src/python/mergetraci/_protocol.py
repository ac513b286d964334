"""Reads and writes the messages of controller.proto as dicts.

It covers just what that file uses. So a cluster's Python needs neither protoc nor the protobuf package, whose versions must fit each other.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import IO, Any, NamedTuple

_VARINT, _FIXED, _DELIMITED = 0, 1, 2
_DOUBLE = struct.Struct("<d")
_ZEROS = {"double": 0.0, "int32": 0, "uint32": 0, "uint64": 0, "bool": False, "string": ""}
_FIELD = re.compile(r"(?:(optional|repeated) )?(?:map<string, (\w+)>|(\w+)) (\w+) = (\d+);")

#: In these, only the field that is set may appear.
_CHOICES = ("Parameter", "Reply")


class _Field(NamedTuple):
    name: str
    number: int
    kind: str
    #: "optional", "repeated", "map" or "".
    label: str


class Protocol:
    def __init__(self) -> None:
        package = Path(__file__).resolve().parent
        source = next(path for folder in (package, package.parents[1] / "MergeTraci.Runs/External") if (path := folder / "controller.proto").is_file())
        text = re.sub(r"//.*", "", source.read_text(encoding="utf-8"))
        self._enums = {name: re.findall(r"(\w+) = \d+;", body) for name, body in re.findall(r"enum (\w+) \{(.*?)\}", text, re.S)}
        self._messages: dict[str, dict[int, _Field]] = {}
        for message, body in re.findall(r"^message (\w+) \{(.*?)^\}", text, re.S | re.M):
            fields = self._messages[message] = {}
            for label, mapped, kind, name, number in _FIELD.findall(body):
                if mapped:
                    kind = f"{message}.{name}"
                    self._messages[kind] = {1: _Field("key", 1, "string", ""), 2: _Field("value", 2, mapped, "")}
                fields[int(number)] = _Field(name, int(number), kind, "map" if mapped else "optional" if message in _CHOICES else label)

    def decode(self, message: str, data: bytes, keep_raw: str = "") -> dict[str, Any]:
        """A field that is left out has its default, unless it is optional or a message. Messages of the kind `keep_raw` stay bytes."""
        fields = self._messages[message]
        values = self._defaults(message)
        for number, raw in _fields_in(data):
            if (field := fields.get(number)) is None:
                continue
            value = raw if field.kind == keep_raw else self._decode_value(field.kind, raw, keep_raw)
            if field.label == "repeated":
                values[field.name].append(value)
            elif field.label == "map":
                values[field.name][value["key"]] = value["value"]
            else:
                values[field.name] = value
        return values

    def encode(self, message: str, values: Mapping[str, Any]) -> bytes:
        """A value of None is left out."""
        parts = []
        for field in self._messages[message].values():
            value = values.get(field.name)
            if value is None:
                continue
            if field.label == "map":
                value = [{"key": key, "value": item} for key, item in value.items()]
            parts += [self._encode_value(field, item) for item in (value if field.label in ("repeated", "map") else [value])]
        return b"".join(parts)

    def _defaults(self, message: str) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for name, _, kind, label in self._messages[message].values():
            if label in ("repeated", "map"):
                values[name] = {} if label == "map" else []
            elif not label and kind not in self._messages:
                values[name] = self._enums[kind][0] if kind in self._enums else _ZEROS[kind]
        return values

    def _decode_value(self, kind: str, raw: Any, keep_raw: str) -> Any:
        if kind in self._messages:
            return self.decode(kind, raw, keep_raw)
        if kind in self._enums:
            return self._enums[kind][raw]
        if kind == "string":
            return raw.decode()
        if kind == "int32":
            return raw - (1 << 64) if raw >> 63 else raw
        return bool(raw) if kind == "bool" else raw

    def _encode_value(self, field: _Field, value: Any) -> bytes:
        if field.kind == "double":
            return _varint(field.number << 3 | _FIXED) + _DOUBLE.pack(value)
        if field.kind == "string" or field.kind in self._messages:
            body: bytes = value.encode(errors="replace") if field.kind == "string" else self.encode(field.kind, value)
            return _varint(field.number << 3 | _DELIMITED) + _varint(len(body)) + body
        return _varint(field.number << 3 | _VARINT) + _varint(int(value) % (1 << 64))


def read_frame(stream: IO[bytes]) -> bytes | None:
    """The next message, or None once the stream has ended."""
    header = b""
    while byte := stream.read(1):
        header += byte
        if byte[0] < 0x80:
            size, _ = _read_varint(header, 0)
            body = stream.read(size)
            return body if len(body) == size else None
    return None


def write_frame(stream: IO[bytes], body: bytes) -> None:
    stream.write(_varint(len(body)) + body)
    stream.flush()


def _fields_in(data: bytes) -> Iterator[tuple[int, Any]]:
    at = 0
    value: Any
    while at < len(data):
        tag, at = _read_varint(data, at)
        if tag & 7 == _FIXED:
            value = _DOUBLE.unpack_from(data, at)[0]
            at += _DOUBLE.size
        else:
            value, at = _read_varint(data, at)
        if tag & 7 == _DELIMITED:
            value, at = data[at:at + value], at + value
        yield tag >> 3, value


def _read_varint(data: bytes, at: int) -> tuple[int, int]:
    value = shift = 0
    while data[at] >= 0x80:
        value |= (data[at] & 0x7F) << shift
        shift += 7
        at += 1
    return value | data[at] << shift, at + 1


def _varint(value: int) -> bytes:
    encoded = bytearray()
    while value >= 0x80:
        encoded.append(value & 0x7F | 0x80)
        value >>= 7
    encoded.append(value)
    return bytes(encoded)
