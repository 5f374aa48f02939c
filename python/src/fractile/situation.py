"""What an agent is told when it orders. The engine does all the arithmetic of beliefs."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random
from typing import Any

#: Makes a call to the engine, and returns its result.
Ask = Callable[[dict[str, Any]], Any]


@dataclass(frozen=True, slots=True)
class Costs:
    """Each is for one unit, except `fixed`, which is for each order."""

    order: float
    holding: float
    shortage: float
    fixed: float = 0
    waste: float = 0
    salvage: float = 0


@dataclass(frozen=True, slots=True)
class Terms:
    """How the shop buys, keeps and sells, as in a scenario. A limit that is not set is None."""

    costs: Costs
    lead_time: int
    shelf_life: int | None
    capacity: float | None
    max_order: float | None
    pack_size: float
    minimum_order: float
    order_periods: dict[str, Any] | None
    issuing: str
    backorders: bool
    _number: int = field(repr=False, compare=False)


@dataclass(frozen=True, slots=True)
class Observation:
    """What the shop saw in a period. Nothing here tells the demand that was lost."""

    period: int
    order: float
    sales: float
    sold_out: bool
    waste: float
    stock: float


class Distribution:
    """A distribution on whole numbers, read from a table that the engine made."""

    __slots__ = ("_ask", "_known")

    def __init__(self, ask: Ask, table: dict[str, Any] | None = None) -> None:
        self._ask = ask
        self._known = table

    def __deepcopy__(self, memo: object) -> "Distribution":
        return self

    def _table(self) -> dict[str, Any]:
        assert self._known is not None
        return self._known

    def mean(self) -> float:
        return float(self._table()["mean"])

    def cumulative(self, units: float) -> float:
        """The probability of at most so many units."""
        table = self._table()
        sums = table["cumulative"]
        place = units - table["low"]
        return 0.0 if place < 0 else float(sums[int(min(place, len(sums) - 1))])

    def quantile(self, threshold: float) -> int:
        """The least level, from 0 up, whose cumulative probability reaches the threshold."""
        if not 0 <= threshold <= 1:
            threshold = self._ask({"call": "checkThreshold", "threshold": str(threshold)})
        table = self._table()
        reach = float(threshold) - table["tolerance"]
        level: int = table["low"] + bisect_left(table["cumulative"], reach)
        return level if reach > 0 and level > 0 else 0


class Belief(Distribution):
    """What is believed about this period's demand."""

    __slots__ = ("_number",)

    def __init__(self, ask: Ask, number: int, table: dict[str, Any] | None = None) -> None:
        super().__init__(ask, table)
        self._number = number

    def _table(self) -> dict[str, Any]:
        if self._known is None:
            self._known = self._ask({"call": "demand", "belief": self._number})
        return self._known

    @property
    def probabilities(self) -> list[float]:
        """Of demand 0, 1, 2 and on."""
        return list(self._table()["probabilities"])

    def after(self, sales: float, sold_out: bool) -> "Belief":
        """The belief about the next period, given this period's sales."""
        call = {"call": "after", "sales": float(sales), "soldOut": bool(sold_out)}
        return Belief(self._ask, self._ask({**call, "belief": self._number}))

    def shortfall(self, situation: "Situation") -> Distribution:
        """Demand until the next order can arrive, less the stock that this order will find."""
        if situation._shortfall is not None and situation.belief is self:
            return situation._shortfall
        shelf = {
            "stock": float(situation.stock),
            "stockByAge": [float(units) for units in situation.stock_by_age],
            "onOrder": [float(units) for units in situation.on_order],
            "coverPeriods": situation.cover_periods,
            "terms": situation.terms._number,
        }
        call = {"call": "shortfall", "belief": self._number, "situation": shelf}
        return Distribution(self._ask, self._ask(call))


@dataclass(frozen=True, slots=True)
class Situation:
    """All that an agent knows when it orders."""

    #: From 1.
    period: int
    #: 1 in the last period, and math.inf with an infinite horizon.
    periods_left: float
    #: On the shelf, with this period's delivery. Negative while backorders wait.
    stock: int
    #: Entry a arrived a periods ago. Empty if nothing spoils.
    stock_by_age: list[int]
    #: Orders on their way, the soonest first.
    on_order: list[int]
    #: The largest order that the terms allow now, or math.inf.
    max_order: float
    #: The periods from this order's arrival until the next order can arrive.
    cover_periods: int
    belief: Belief
    terms: Terms
    _seed: int = field(repr=False, compare=False)
    # Neither survives dataclasses.replace, which makes a situation that the engine has not seen.
    _shortfall: Distribution | None = field(default=None, init=False, repr=False, compare=False)
    _random: Random | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def costs(self) -> Costs:
        return self.terms.costs

    @property
    def lead_time(self) -> int:
        return self.terms.lead_time

    @property
    def random(self) -> Random:
        """Random numbers that follow from the run's seed, the episode and the period."""
        random = self._random or Random(f"{self._seed}/{self.period}")
        object.__setattr__(self, "_random", random)
        return random
