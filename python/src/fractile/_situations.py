"""Reads the situations that the engine sends."""

import math
from collections.abc import Callable
from typing import Any
from weakref import WeakValueDictionary

from ._channel import Fields
from .situation import (
    Background,
    Belief,
    Costs,
    Distribution,
    OpenOrder,
    Reference,
    Situation,
    Terms,
)


class SituationReader:
    """Reads the situations of `order` calls, and keeps the values that they share."""

    def __init__(self, ask: Callable[[Fields], Any]) -> None:
        self.ask = ask
        self._values: dict[int, Any] = {}
        self._references: WeakValueDictionary[int, Reference] = WeakValueDictionary()

    def reference(self, number: int) -> Reference:
        return self._references.setdefault(number, Reference(self, number))

    def background(self, number: int) -> Background:
        if number not in self._values:
            self._values[number] = Background(self.reference(number))
        background: Background = self._values[number]
        return background

    def forget(self) -> list[int]:
        """Returns the numbers of the values that agents still hold, which the engine must keep."""
        self._values.clear()
        return list(self._references)

    def remember(self, values: dict[str, Fields]) -> None:
        for key, value in values.items():
            self._values[int(key)] = self._value_of(self.reference(int(key)), value)

    def read(self, row: Fields, seed: int, background: Background) -> Situation:
        values = self._values
        max_rush = row.get("maxRush", 0)
        situation = Situation(
            row["period"],
            math.inf if row["periodsLeft"] is None else row["periodsLeft"],
            row["stock"],
            row["stockByAge"],
            row["onOrder"],
            math.inf if row["maxOrder"] is None else row["maxOrder"],
            row["leadTime"],
            row["coverPeriods"],
            values[row["belief"]],
            values[row["terms"]],
            seed,
            [
                OpenOrder(one["units"], one["age"], one["dueIn"])
                for one in row.get("openOrders", ())
            ],
            math.inf if max_rush is None else max_rush,
            row.get("supplierDown", False),
            background,
        )
        if row["shortfall"] is not None:
            object.__setattr__(situation, "_shortfall", values[row["shortfall"]])
        return situation

    def _value_of(self, reference: Reference, value: Fields) -> Belief | Distribution | Terms:
        if "belief" in value:
            return Belief(reference, value["belief"])
        if "shortfall" in value:
            return Distribution(self, value["shortfall"])
        terms = value["terms"]
        return Terms(
            costs=Costs(**terms["costs"]),
            lead_time=terms["leadTime"],
            shelf_life=terms.get("shelfLife"),
            capacity=terms.get("capacity"),
            max_order=terms.get("maxOrder"),
            pack_size=terms.get("packSize", 1),
            minimum_order=terms.get("minimumOrder", 0),
            order_periods=terms.get("orderPeriods"),
            issuing=terms.get("issuing", "fifo"),
            backorders=terms.get("backorders", False),
            supply=terms.get("supply"),
            rush=terms.get("rush"),
            _reference=reference,
        )
