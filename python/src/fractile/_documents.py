"""Turns Python's values into the JSON that the engine reads."""

import datetime
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, SupportsFloat

from .errors import InputError


def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


def snake_case_names(warning: str) -> str:
    """Spells the names in a warning about an unknown option as they are spelled in Python."""
    if " has no option " not in warning:
        return warning
    return re.sub(r"(?<=[a-z])[A-Z]", lambda match: f"_{match[0].lower()}", warning)


def _date_text(value: datetime.date) -> str | None:
    if value != value:  # pandas' missing date
        return None
    if not isinstance(value, datetime.datetime):
        return value.isoformat()
    # The shop's own clock says which day a sale belongs to.
    return value.strftime("%Y-%m-%d %H:%M:%S").removesuffix(" 00:00:00")


def _rows_of(frame: Any) -> list[dict[str, Any]]:
    """A pandas data frame's rows. An index that does more than count the rows becomes columns."""
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(allow_duplicates=True)
    titles = [str(plain(title)) for title in frame.columns]
    repeated = [title for at, title in enumerate(titles) if title in titles[:at]]
    if repeated:
        raise InputError(f'The data frame has two columns named "{repeated[0]}". Rename one.')
    columns = []
    for _, column in frame.items():
        # Most values repeat, so each is converted once. A missing one has the code -1.
        codes, distinct = column.factorize()
        values = [*map(plain, distinct), None]
        columns.append([values[code] for code in codes.tolist()])
    return [dict(zip(titles, row, strict=True)) for row in zip(*columns, strict=True)]


def plain(value: Any, key: str = "") -> Any:
    """The value as JSON holds it. `key` is the name of the field that it stands in."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        if math.isfinite(value):
            return value
        return "infinite" if key == "horizon" and value > 0 else None
    if isinstance(value, datetime.date):
        return _date_text(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(plain(name)): plain(inner, name) for name, inner in value.items()}
    if hasattr(value, "columns") and hasattr(value, "reset_index"):
        return _rows_of(value)
    if hasattr(value, "start_time"):  # a pandas period
        return _date_text(value.start_time)
    if hasattr(value, "tolist"):  # a numpy number or array
        is_date = getattr(value, "dtype", None) is not None and value.dtype.kind == "M"
        return plain((value.astype("datetime64[s]") if is_date else value).tolist(), key)
    if isinstance(value, numbers.Number) and isinstance(value, SupportsFloat):
        return plain(float(value), key)
    if isinstance(value, Iterable):
        return [plain(inner, key) for inner in value]
    raise InputError(f"Cannot use {value!r} here. Give numbers, text, dates, lists or dicts.")


def options_of(options: Mapping[str, Any]) -> dict[str, Any]:
    """Keyword arguments as the engine's options. None stands for the default."""
    return {camel_case(name): plain(value) for name, value in options.items() if value is not None}
