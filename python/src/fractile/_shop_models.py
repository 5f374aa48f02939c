"""Forecasters that take the whole shop's history as a data frame."""

import inspect
from collections.abc import Callable
from typing import Any

from ._channel import Fields
from ._forecasters import wanted
from .errors import InputError

_FORMS = 'Return a data frame with "item", "date" and either quantiles such as 0.9, or "sample".'
_KEYS = ["item", "date"]


def _frame(call: Fields, rows: Fields, **columns: Any) -> Any:
    try:
        import pandas as pd
    except ImportError:
        raise InputError("A forecaster of the whole shop needs pandas. Install it.") from None
    items = pd.DataFrame({"item": call["items"], "category": call["categories"]})
    frame = items.iloc[rows["item"]].reset_index(drop=True)
    frame.insert(1, "date", pd.to_datetime(call["dates"])[rows["period"]])
    drivers = {name: pd.Series(values, dtype=float) for name, values in rows["drivers"].items()}
    return frame.assign(**{**drivers, **columns})


def _level_of(column: Any) -> float | None:
    """A quantile's column is named 0.9, "0.9" or "q0.9"."""
    try:
        level = float(str(column).removeprefix("q"))
    except ValueError:
        return None
    return level if 0 < level < 1 else None


def _rows_of(answer: Any, future: Any) -> list[Fields]:
    """One forecast for each row of the future. Demand below 0 counts as 0."""
    import numpy as np
    import pandas as pd

    if not isinstance(answer, pd.DataFrame):
        raise ValueError(f"It returned a {type(answer).__name__}. {_FORMS}")
    answer = answer.reset_index().rename(columns={"unique_id": "item", "ds": "date"})
    levels = sorted((level, name) for name in answer if (level := _level_of(name)) is not None)
    names = ["sample"] if "sample" in answer else [name for _, name in levels]
    if not set(_KEYS) <= set(answer) or (names != ["sample"] and len(names) < 2):
        raise ValueError(f"It returned the columns {list(answer)[1:]}. {_FORMS} Give two or more.")
    values = answer[names].to_numpy(dtype=float)
    found: dict[Any, list[int]] = {}
    for row, key in enumerate(
        zip(answer["item"].astype(str), pd.to_datetime(answer["date"]), strict=False)
    ):
        found.setdefault(key, []).append(row)

    rows: list[Fields] = []
    for item, date in zip(future["item"], future["date"], strict=False):
        own = values[found.get((item, date), [])]
        place = f'"{item}" on {date:%Y-%m-%d}'
        if own.size == 0 or not np.isfinite(own).all():
            raise ValueError(f"It has no number for {place}. Forecast every row of the future.")
        own = own.clip(min=0)
        if names == ["sample"]:
            rows.append({"samples": own[:, 0].tolist()})
        elif len(own) > 1:
            raise ValueError(f"It has {len(own)} rows of quantiles for {place}. Give one.")
        else:
            rows.append({"levels": [level for level, _ in levels], "quantiles": own[0].tolist()})
    return rows


def is_shop_model(thing: Any) -> bool:
    return inspect.isfunction(thing) and bool(wanted(thing, {"history": None}))


class ShopModel:
    """A function forecast(history, future), which may also ask for `horizon` and `frequency`."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self.__name__ = getattr(function, "__name__", "forecast")

    def answer(self, call: Fields) -> list[Fields]:
        past = call["history"]
        history = _frame(call, past, sales=past["sales"], sold_out=past["soldOut"])
        future = _frame(call, call["future"])
        offered = {
            "future": future.copy(),
            "horizon": len(set(call["future"]["period"])),
            "frequency": call["frequency"],
        }
        history = history.astype({"sales": float})
        return _rows_of(self._function(history, **wanted(self._function, offered)), future)
