"""What an agent is told when it orders. The engine does all the arithmetic of beliefs."""

from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._situations import SituationReader


class Reference:
    """The number of a value in the engine, which keeps the value for as long as this is held."""

    __slots__ = ("__weakref__", "number", "reader")

    def __init__(self, reader: "SituationReader", number: int) -> None:
        self.reader = reader
        self.number = number

    def __deepcopy__(self, memo: object) -> "Reference":
        return self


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
    _reference: Reference = field(repr=False, compare=False)
    supply: dict[str, Any] | None = None
    rush: dict[str, Any] | None = None


@dataclass(frozen=True, slots=True)
class Observation:
    """What the shop saw in a period. Nothing here tells the demand that was lost."""

    period: int
    order: float
    sales: float
    sold_out: bool
    waste: float
    stock: float
    rush: float = 0


def observation_of(seen: dict[str, Any]) -> Observation:
    fields = [seen[name] for name in ("period", "order", "sales", "soldOut", "waste", "stock")]
    return Observation(*[*fields, seen.get("rush", 0)])


@dataclass(frozen=True, slots=True)
class Sales:
    """What a forecaster is told of a period. The history has the periods up to 0."""

    period: int
    sales: float
    sold_out: bool


class Background:
    """What an agent knew before its first order. The engine is asked when it is first read."""

    def __init__(self, reference: Reference) -> None:
        self._reference = reference

    @cached_property
    def known(self) -> tuple[dict[str, Any], tuple[Observation, ...]]:
        told = self._reference.reader.ask(
            {"call": "background", "background": self._reference.number}
        )
        return told["hints"], tuple(map(observation_of, told["history"]))


@dataclass(frozen=True, slots=True)
class OpenOrder:
    """An order to the regular supplier, or what is left of one, that may not come as promised."""

    units: int
    #: The periods since it was placed.
    age: int
    #: The periods until it is due: 1 for next period, and 0 or less once it is overdue.
    due_in: int


class Distribution:
    """It is read from a table that the engine made, or where there is none, by asking."""

    __slots__ = ("_mean", "_reference", "_table")

    def __init__(self, reader: "SituationReader", summary: dict[str, Any]) -> None:
        self._reference = reader.reference(summary["distribution"])
        self._mean = float(summary["mean"])
        self._table: dict[str, Any] | None = summary.get("table")

    def __repr__(self) -> str:
        return f"<Distribution with mean {self._mean:.4g}>"

    def mean(self) -> float:
        return self._mean

    def cumulative(self, units: float) -> float:
        """The probability of at most so many units."""
        if self._table is None:
            return float(self._ask("cumulative", units))
        sums, place = self._table["cumulative"], units - self._table["low"]
        return 0.0 if place < 0 else float(sums[int(min(place, len(sums) - 1))])

    def quantile(self, threshold: float) -> int:
        """The least level, from 0 up, whose cumulative probability reaches the threshold."""
        table = self._table
        level: int
        if table is None or not table["tolerance"] < threshold <= 1:
            level = self._ask("quantile", threshold)
        else:
            reach = float(threshold) - table["tolerance"]
            level = table["low"] + bisect_left(table["cumulative"], reach)
        return max(0, level)

    def _ask(self, name: str, value: float) -> Any:
        # As text, because JSON has no infinity.
        text = repr(float(value)).replace("inf", "Infinity")
        call = {"call": name, "distribution": self._reference.number, "value": text}
        return self._reference.reader.ask(call)


class Belief:
    """What is believed about this period's demand."""

    __slots__ = ("_demand", "_probabilities", "_reference")

    def __init__(self, reference: Reference, known: dict[str, Any]) -> None:
        self._reference = reference
        self._probabilities: list[float] | None = known.get("probabilities")
        summary = known.get("demand")
        self._demand = Distribution(reference.reader, summary) if summary else None

    def __repr__(self) -> str:
        return f"<Belief with mean {self._demand.mean():.4g}>" if self._demand else "<Belief>"

    @property
    def probabilities(self) -> list[float]:
        """Of demand 0, 1, 2 and on."""
        if self._probabilities is None:
            self._probabilities = self._ask({"call": "probabilities"})
        return list(self._probabilities)

    def mean(self) -> float:
        return self._distribution().mean()

    def cumulative(self, units: float) -> float:
        """The probability that demand is at most so many units."""
        return self._distribution().cumulative(units)

    def quantile(self, threshold: float) -> int:
        """The least demand whose cumulative probability reaches the threshold."""
        return self._distribution().quantile(threshold)

    def ahead(self, periods: int) -> list[float]:
        """The probabilities of demand 0, 1, 2 and on, so many periods from now."""
        return list(self._ask({"call": "ahead", "periods": int(periods)}))

    def paths(self, periods: int, count: int, random: Random | None = None) -> list[list[float]]:
        """Equally likely paths of demand. Without `random`, a belief always gives the same."""
        seed = {"seed": random.getrandbits(48)} if random else {}
        return list(
            self._ask({"call": "paths", "periods": int(periods), "count": int(count), **seed})
        )

    def after(self, sales: float, sold_out: bool) -> "Belief":
        """The belief about the next period, given this period's sales."""
        number = self._ask({"call": "after", "sales": float(sales), "soldOut": bool(sold_out)})
        return Belief(self._reference.reader.reference(number), {})

    def shortfall(self, situation: "Situation") -> Distribution:
        """Demand until the next order can arrive, less the stock that this order will find."""
        if situation._shortfall is not None and situation.belief is self:
            return situation._shortfall
        shelf = {
            "stock": float(situation.stock),
            "stockByAge": [float(units) for units in situation.stock_by_age],
            "onOrder": [float(units) for units in situation.on_order],
            "openOrders": [
                {"units": float(order.units), "age": int(order.age), "dueIn": int(order.due_in)}
                for order in situation.open_orders
            ],
            "leadTime": int(situation.lead_time),
            "coverPeriods": int(situation.cover_periods),
            "terms": situation.terms._reference.number,
        }
        summary = self._ask({"call": "shortfall", "situation": shelf})
        return Distribution(self._reference.reader, summary)

    def _distribution(self) -> Distribution:
        if self._demand is None:
            self._demand = Distribution(self._reference.reader, self._ask({"call": "demand"}))
        return self._demand

    def _ask(self, call: dict[str, Any]) -> Any:
        return self._reference.reader.ask({**call, "belief": self._reference.number})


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
    #: All that is on its way, the soonest first. What is overdue counts as coming next period.
    on_order: list[int]
    #: The largest order that the terms allow now, or math.inf.
    max_order: float
    #: The periods until this order arrives.
    lead_time: int
    #: The periods from this order's arrival until the next order can arrive.
    cover_periods: int
    belief: Belief
    terms: Terms
    _seed: int = field(repr=False, compare=False)
    #: The part of `on_order` that may be late, short or lost, the latest order first.
    open_orders: list[OpenOrder] = field(default_factory=list)
    #: The largest rush order that the terms allow now: 0 with no rush supplier, or math.inf.
    max_rush: float = 0
    #: The regular supplier takes no order now.
    supplier_down: bool = False
    _background: Background | None = field(default=None, repr=False, compare=False)
    # Neither survives dataclasses.replace, which makes a situation that the engine has not seen.
    _shortfall: Distribution | None = field(default=None, init=False, repr=False, compare=False)
    _random: Random | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def costs(self) -> Costs:
        return self.terms.costs

    @property
    def hints(self) -> dict[str, Any]:
        """What is known of demand beforehand: any of "mean", "max" and "cycle"."""
        return dict(self._background.known[0]) if self._background else {}

    @property
    def history(self) -> tuple[Observation, ...]:
        """The periods before the first order, from a sales file or a scenario's `history`."""
        return self._background.known[1] if self._background else ()

    @property
    def random(self) -> Random:
        """Random numbers that follow from the run's seed, the episode and the period."""
        random = self._random or Random(f"{self._seed}/{self.period}")
        object.__setattr__(self, "_random", random)
        return random
