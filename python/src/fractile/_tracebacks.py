"""Points exceptions and warnings at the user's code, and not at Fractile's own."""

import os
import sys
import traceback
from itertools import takewhile

_PACKAGE = os.path.dirname(__file__) + os.sep


def _agents_frames(error: BaseException) -> list[traceback.FrameSummary]:
    frames = traceback.extract_tb(error.__traceback__)
    return [frame for frame in frames if not frame.filename.startswith((_PACKAGE, "<frozen"))]


def _is_library(file: str) -> bool:
    return file.startswith(_PACKAGE) or f"{os.sep}gymnasium{os.sep}" in file


def callers_level() -> int:
    """The `stacklevel` at which a warning names the line that called the package, or Gymnasium."""
    files = (frame.f_code.co_filename for frame, _ in traceback.walk_stack(sys._getframe(1)))
    return 1 + sum(1 for _ in takewhile(_is_library, files))


def _summary(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}" if str(error) else type(error).__name__


def in_one_line(error: BaseException) -> str:
    """For a caller in Python, who gets the exception itself as well."""
    frames = _agents_frames(error)
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    return _summary(error) + place


def in_full(error: BaseException) -> str:
    """For the command line, where the message is all that the user sees."""
    report = traceback.TracebackException.from_exception(error)
    report.stack = traceback.StackSummary.from_list(_agents_frames(error))
    if not report.stack:
        return _summary(error)
    return f"{_summary(error)}\n{''.join(report.format()).rstrip()}"
