"""The frames of docs/protocol.md, over a pair of pipes."""

import json
import struct
from collections.abc import Callable
from typing import IO, Any

from .errors import AgentError, EngineError, InputError

Fields = dict[str, Any]
#: Turns a call from the other side, with its bytes, into the fields of the reply.
Answer = Callable[[Fields, bytes], Fields]

_HEADER = struct.Struct("<II")
_ERRORS = {"InputError": InputError, "AgentError": AgentError}
_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode
_decode = json.JSONDecoder().raw_decode


def encode(fields: Fields) -> bytes:
    return _encode(fields).encode()


class Channel:
    """Calls go both ways, and may nest. An ended peer raises EOFError or BrokenPipeError."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming = incoming
        self._outgoing = outgoing

    def send(self, text: bytes, payload: bytes = b"") -> None:
        self._outgoing.write(_HEADER.pack(len(text), len(payload)) + text + payload)
        self._outgoing.flush()

    def receive(self) -> tuple[Fields, bytes]:
        text_length, payload_length = _HEADER.unpack(self._read(_HEADER.size))
        fields, _ = _decode(self._read(text_length).decode())
        return fields, self._read(payload_length)

    def exchange(
        self, text: bytes, payload: bytes = b"", answer: Answer | None = None
    ) -> tuple[Fields, bytes]:
        """Makes a call and returns its reply. `answer` serves the calls that come meanwhile."""
        self.send(text, payload)
        while True:
            fields, payload = self.receive()
            if "call" not in fields:
                return fields, payload
            self.send(encode(answer(fields, payload) if answer else {}))

    def _read(self, length: int) -> bytes:
        data = self._incoming.read(length)
        if len(data) < length:
            raise EOFError
        return data


def result_of(reply: Fields) -> Any:
    """The result in a reply. Raises the error, if that is what it holds."""
    if "error" not in reply:
        return reply.get("result")
    error = reply["error"]
    raise _ERRORS.get(error["kind"], EngineError)(error["message"])
