"""Reads the situations that the engine sends."""

import math
from typing import Any

from .situation import Ask, Belief, Costs, Distribution, Situation, Terms


class SituationReader:
    """Reads the situations of `order` calls, and keeps the values that they share."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self._values: dict[int, Any] = {}

    def remember(self, call: dict[str, Any]) -> None:
        if call["forget"]:
            self._values.clear()
        for key, value in call["values"].items():
            self._values[int(key)] = self._value_of(int(key), value)

    def read(self, row: dict[str, Any], seed: int) -> Situation:
        values = self._values
        if row["belief"] not in values:
            values[row["belief"]] = Belief(self._ask, row["belief"])
        situation = Situation(
            row["period"],
            math.inf if row["periodsLeft"] is None else row["periodsLeft"],
            row["stock"],
            row["stockByAge"],
            row["onOrder"],
            math.inf if row["maxOrder"] is None else row["maxOrder"],
            row["coverPeriods"],
            values[row["belief"]],
            values[row["terms"]],
            seed,
        )
        if row["shortfall"] is not None:
            object.__setattr__(situation, "_shortfall", values[row["shortfall"]])
        return situation

    def _value_of(self, number: int, value: dict[str, Any]) -> Distribution | Terms:
        if "probabilities" in value:
            return Belief(self._ask, number, value)
        if "cumulative" in value:
            return Distribution(self._ask, value)
        return Terms(
            costs=Costs(**value["costs"]),
            lead_time=value["leadTime"],
            shelf_life=value.get("shelfLife"),
            capacity=value.get("capacity"),
            max_order=value.get("maxOrder"),
            pack_size=value.get("packSize", 1),
            minimum_order=value.get("minimumOrder", 0),
            order_periods=value.get("orderPeriods"),
            issuing=value.get("issuing", "fifo"),
            backorders=value.get("backorders", False),
            _number=number,
        )
