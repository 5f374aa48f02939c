"""Forecasters that are written in Python."""

import inspect
import math
from collections.abc import Callable, Mapping
from random import Random
from typing import Any

from ._channel import Fields
from .situation import Sales


def is_forecaster(thing: Any) -> bool:
    return callable(getattr(thing, "forecast", None)) and not hasattr(thing, "order")


def wanted(function: Callable[..., Any], offered: Fields) -> Fields:
    """Those of the values that the function has a parameter for."""
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        return {}
    return {name: value for name, value in offered.items() if name in parameters}


def _json_of(value: Any) -> Any:
    """The engine checks a forecast. What JSON cannot hold goes as text, to be named there."""
    if isinstance(value, float) and not math.isfinite(value):
        return repr(float(value)).replace("nan", "NaN").replace("inf", "Infinity")
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(name): _json_of(inner) for name, inner in value.items()}
    if hasattr(value, "tolist"):  # a numpy number or array
        return _json_of(value.tolist())
    try:
        return [_json_of(inner) for inner in value]
    except TypeError:
        return repr(value)


def arguments_for(forecaster: Any, call: Fields) -> Fields:
    """What a class's constructor asks for."""
    if not inspect.isclass(forecaster):
        return {}
    return wanted(forecaster, {"hints": call["hints"], "random": Random(call["seed"])})


class Forecasting:
    """One episode's or item's forecaster."""

    def __init__(self, forecaster: Any) -> None:
        self._forecaster = forecaster
        self._takes_period = bool(wanted(forecaster.forecast, {"period": None}))

    def answer(self, call: Fields) -> Any:
        for seen in call["observations"]:
            self._forecaster.observe(Sales(seen["period"], seen["sales"], seen["soldOut"]))
        more = {"period": call["period"]} if self._takes_period else {}
        return _json_of(self._forecaster.forecast(call["ahead"], **more))
