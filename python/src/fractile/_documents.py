"""Turns Python's values into the JSON that the engine reads."""

import datetime
import io
import math
import numbers
import os
import re
from collections.abc import Iterable, Iterator, Mapping, ValuesView
from typing import Any, SupportsFloat

from .errors import InputError

_MOST_CELLS = 30_000_000


def camel_case(name: str) -> str:
    """A name that is a keyword of Python, such as `from_`, ends with an underscore."""
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name.removesuffix("_"))


def _date_text(value: datetime.date) -> str | None:
    if value != value:  # pandas' missing date
        return None
    if not isinstance(value, datetime.datetime):
        return value.isoformat()
    # The shop's own clock says which day a sale belongs to.
    return value.strftime("%Y-%m-%d %H:%M:%S").removesuffix(" 00:00:00")


def _title_of(column: Any) -> str:
    """A column with several levels of titles, as from a pivot table, goes by its last."""
    levels = column if isinstance(column, tuple) else (column,)
    return str(plain(next((level for level in reversed(levels) if level != ""), "")))


def _columns_of(frame: Any) -> dict[str, Any]:
    """A pandas data frame's columns, and its index if that does more than count the rows."""
    if frame.size > _MOST_CELLS:
        raise InputError(
            f"The data frame has {frame.size:,} cells, and the limit is {_MOST_CELLS:,}. "
            "Drop the columns that are not needed, or write it to a CSV file and give the path."
        )
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(allow_duplicates=True)
    titles = [_title_of(title) for title in frame.columns]
    repeated = [title for at, title in enumerate(titles) if title in titles[:at]]
    if repeated:
        raise InputError(f'The data frame has two columns named "{repeated[0]}". Rename one.')
    columns = []
    for title, (_, column) in zip(titles, frame.items(), strict=True):
        # Most values repeat, so each is converted and sent once. A missing one has the code -1.
        codes, values = column.factorize()
        columns.append({"name": title, "values": [*map(plain, values)], "codes": codes.tolist()})
    return {"codedColumns": columns}


def plain(value: Any) -> Any:
    """The value as JSON holds it. NaN is a missing value, as in pandas."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        if math.isinf(value):
            return "infinite" if value > 0 else "-infinite"
        return None if math.isnan(value) else value
    if isinstance(value, datetime.date):
        return _date_text(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(plain(name)): plain(inner) for name, inner in value.items()}
    if hasattr(value, "columns") and hasattr(value, "reset_index"):
        return _columns_of(value)
    if hasattr(value, "to_dicts"):  # a Polars data frame
        return plain(value.to_dicts())
    if type(value).__name__ == "NAType":  # pandas' missing value
        return None
    if hasattr(value, "start_time"):  # a pandas period
        return _date_text(value.start_time)
    if hasattr(value, "tolist"):  # a numpy number or array
        is_date = getattr(value, "dtype", None) is not None and value.dtype.kind == "M"
        return plain((value.astype("datetime64[s]") if is_date else value).tolist())
    if isinstance(value, numbers.Number) and isinstance(value, SupportsFloat):
        return plain(float(value))
    if isinstance(value, Iterable) and not isinstance(value, (bytes, io.IOBase)):
        return [plain(inner) for inner in value]
    raise InputError(
        f"Cannot use {value!r} here. Give text, numbers, dates, paths, lists or dicts."
    )


def listed(agents: Any) -> list[Any] | None:
    """One agent need not be in a list."""
    if isinstance(agents, (list, tuple, Iterator, ValuesView)):
        return list(agents)
    return None if agents is None else [agents]


def table_of(sales: Any) -> Any:
    """A pandas series is the sales of one item, by date."""
    if hasattr(sales, "to_frame") and not hasattr(sales, "columns"):
        return sales.to_frame("sales")
    return sales


def options_of(options: Mapping[str, Any]) -> dict[str, Any]:
    """Keyword arguments as the engine's options. None stands for the default."""
    given = {name: plain(value) for name, value in options.items() if value is not None}
    for name, value in given.items():
        if value in (None, "infinite", "-infinite"):
            raise InputError(f"{name} is {options[name]}. Give a finite value, or leave it out.")
    return {camel_case(name): value for name, value in given.items()}
