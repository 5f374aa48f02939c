"""The options and the results of the commands. "npm run schema" writes this file."""

# ruff: noqa
# fmt: off
from __future__ import annotations

import datetime
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict

if sys.version_info >= (3, 11):
    from typing import NotRequired
elif TYPE_CHECKING:
    from typing_extensions import NotRequired

#: Paths and dates go to the engine as text.
Text = str | os.PathLike[str] | datetime.date


class CompareOptions(TypedDict, total=False):
    csv: Text | None
    episode_costs: Text | None
    episodes: float | None
    figures: Text | None
    gap: float | None
    latex: Text | None
    periods: float | None
    regret: bool | None
    report: Text | None
    seed: Text | float | None
    threads: float | None
    time_limit: float | None
    trace: Text | None
    warm_up: float | None


class Comparison(TypedDict):
    version: float
    scenario: Any
    seed: str | float
    episodes: float
    warmUp: float
    periods: float
    fullObservation: float | None
    bounds: Bounds
    yardstick: ComparisonYardstick
    baseline: str
    reference: str | None
    agents: list[AgentResult]
    warnings: list[str]
    details: NotRequired[Details]


class Bounds(TypedDict):
    lower: float
    upper: float | None
    gap: float | None
    certified: bool
    method: str


class ComparisonYardstick(TypedDict):
    kind: Literal["lower bound", "optimum"]
    cost: float


class AgentResult(TypedDict):
    name: str
    label: str
    options: dict[str, str | float | bool]
    threshold: NotRequired[float]
    exactCost: float | None
    meanCost: float
    standardError: float | None
    interval: list[float] | None
    estimatedCost: float
    estimatedCostInterval: list[float] | None
    gap: float | None
    gapInterval: list[float] | None
    ratioToFullObservation: float | None
    guarantee: float | None
    difference: Estimate
    fillRate: float | None
    sellOutRate: float
    meanWaste: float
    meanCutOrders: float
    costParts: AgentResultCostParts
    regret: NotRequired[Regret]
    notes: list[str]


class Estimate(TypedDict):
    mean: float
    standardError: float | None
    interval: list[float] | None


class AgentResultCostParts(TypedDict):
    ordering: float
    holding: float
    shortage: float
    waste: float
    salvage: float


class Regret(TypedDict):
    against: str
    periods: list[float]
    mean: list[float]
    low: list[float | None]
    high: list[float | None]


class Details(TypedDict):
    episodeCosts: list[list[float]]
    trajectories: list[list[list[TracedPeriod]]]
    thresholdCurve: ThresholdCurve | None


class TracedPeriod(TypedDict):
    weightedCost: float
    belief: TracedPeriodBelief
    delivered: float
    arrivals: NotRequired[list[Arrival]]
    rejected: NotRequired[float]
    supplierDown: NotRequired[bool]
    requested: float
    level: float
    demand: float
    orderingCost: float
    holdingCost: float
    shortageCost: float
    wasteCost: float
    salvageCost: float
    cost: float
    period: float
    order: float
    rush: NotRequired[float]
    sales: float
    soldOut: bool
    waste: float
    stock: float
    closed: NotRequired[bool]


class TracedPeriodBelief(TypedDict):
    low: float
    mass: list[float]


class Arrival(TypedDict):
    placed: float
    units: float


class ThresholdCurve(TypedDict):
    points: list[ThresholdPoint]
    myopic: ThresholdPoint | None
    best: ThresholdPoint


class ThresholdPoint(TypedDict):
    threshold: float
    cost: float


class SolveOptions(TypedDict, total=False):
    gap: float | None
    policy: Text | None
    time_limit: float | None


class Optimum(TypedDict):
    version: float
    policy: PolicyTable | None
    gap: float | None
    fullObservation: float | None
    firstOrder: float | None
    obstacle: NotRequired[str]
    lower: float
    upper: float | None
    certified: bool
    method: str


class PolicyTable(TypedDict):
    by: Literal["demand", "stock"]
    entries: str
    rows: list[PolicyTableRows]


class PolicyTableRows(TypedDict):
    given: float
    optimal: list[float]
    myopic: list[float]
    optimalOrders: list[float]
    myopicOrders: list[float]


class SweepOptions(TypedDict, total=False):
    csv: Text | None
    episode_costs: Text | None
    episodes: float | None
    figures: Text | None
    gap: float | None
    latex: Text | None
    periods: float | None
    regret: bool | None
    report: Text | None
    seed: Text | float | None
    threads: float | None
    time_limit: float | None
    trace: Text | None
    warm_up: float | None


class Sweep(TypedDict):
    version: float
    scenario: Any
    axes: list[Axis]
    complete: bool
    points: list[SweepPoint]


class Axis(TypedDict):
    path: str
    values: list[str | float | bool]


class SweepPoint(TypedDict):
    values: dict[str, str | float | bool]
    fullObservation: float | None
    seed: str | float
    episodes: float
    warmUp: float
    periods: float
    bounds: Bounds
    yardstick: ComparisonYardstick
    baseline: str
    reference: str | None
    agents: list[AgentResult]
    warnings: list[str]


class BacktestOptions(TypedDict, total=False):
    agents: Any
    all_items: bool | None
    calendar: Any
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    delivery_days: Text | Sequence[Text] | None
    drivers: Text | Sequence[Text] | None
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    from_: Text | None
    holding: float | None
    holidays: Text | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    lead_time: float | None
    minimum_order: float | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    order_cost: float | None
    order_days: Text | Sequence[Text] | None
    order_every: float | None
    pack_size: float | None
    period: Literal["month", "week"] | None
    report: Text | None
    sales_column: Text | Sequence[Text] | None
    service_level: float | None
    sheet: Text | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None


BacktestResult = TypedDict("BacktestResult", {
    "version": "float",
    "warnings": "list[str]",
    "from": "str",
    "bias": "str | None",
    "frequency": "Literal[\"day\", \"month\", \"week\"]",
    "dates": "list[str]",
    "agents": "list[AgentBacktest]",
    "baseline": "AgentBacktest",
    "shopStock": "StockLevels | None",
    "recordedPeriods": "float",
    "soldOutPeriods": "float",
    "newItems": "list[str]",
})


class AgentBacktest(TypedDict):
    name: str
    label: str
    costByPeriod: list[float]
    netCostByPeriod: list[float]
    saving: Saving | None
    stockLevels: StockLevels | None
    items: list[ItemOutcome]
    totalCost: float
    closingValue: float
    netCost: float
    orderingCost: float
    holdingCost: float
    shortageCost: float
    demand: float
    sales: float
    waste: float
    fillRate: float | None
    fillRateFromFirstDelivery: float | None


class Saving(TypedDict):
    cost: float
    costInterval: list[float] | None
    share: float | None
    shareInterval: list[float] | None
    fillRateInterval: list[float] | None
    wasteInterval: list[float] | None


class StockLevels(TypedDict):
    meanStock: float
    holdingCost: float
    sellOutRate: float


class ItemOutcome(TypedDict):
    item: str
    orders: list[float]
    totalCost: float
    closingValue: float
    netCost: float
    orderingCost: float
    holdingCost: float
    shortageCost: float
    demand: float
    sales: float
    waste: float
    fillRate: float | None
    fillRateFromFirstDelivery: float | None


class FitOptions(TypedDict, total=False):
    all_items: bool | None
    calendar: Any
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    delivery_days: Text | Sequence[Text] | None
    drivers: Text | Sequence[Text] | None
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    holding: float | None
    holidays: Text | None
    horizon: float | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    lead_time: float | None
    minimum_order: float | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    order_cost: float | None
    order_days: Text | Sequence[Text] | None
    order_every: float | None
    out: Text | None
    pack_size: float | None
    period: Literal["month", "week"] | None
    sales_column: Text | Sequence[Text] | None
    service_level: float | None
    sheet: Text | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None


class FitResult(TypedDict):
    version: float
    warnings: list[str]
    items: list[FitResultItems]
    frequency: Literal["day", "month", "week"]
    lostDemand: float
    lostShare: float | None
    heldOutFrom: str
    calibration: list[Coverage]
    effects: list[Effect]


class FitResultItems(TypedDict):
    item: str
    family: Literal["bursts", "drifting", "steady"] | None
    meanSales: float
    meanDemand: float
    nextDemand: float
    soldOut: float
    lostDemand: float
    lostShare: float | None
    thinHistory: bool
    file: NotRequired[str]


class Coverage(TypedDict):
    percentile: float
    covered: float | None


class Effect(TypedDict):
    name: str
    change: str
    factor: float | None
    interval: list[float] | None
    extremes: list[EffectExtremes]


class EffectExtremes(TypedDict):
    item: str
    factor: float


class InspectOptions(TypedDict, total=False):
    all_items: bool | None
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    drivers: Text | Sequence[Text] | None
    encoding: Text | None
    first_date: Text | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    period: Literal["month", "week"] | None
    sales_column: Text | Sequence[Text] | None
    sheet: Text | None
    sold_out_column: Text | None
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None


class InspectResult(TypedDict):
    version: float
    periods: float
    closedPeriods: float
    frequency: Literal["day", "month", "week"]
    showsSellOuts: bool
    warnings: list[str]
    shape: Literal["dates as columns", "items as columns", "long table", "receipt lines"]
    columns: list[ColumnUse]
    notes: list[str]
    items: list[ItemSummary]


class ColumnUse(TypedDict):
    column: str
    use: str


class ItemSummary(TypedDict):
    item: str
    first: str
    last: str
    totalSales: float
    gaps: float
    soldOut: float


class RecommendOptions(TypedDict, total=False):
    agents: Any
    all_items: bool | None
    calendar: Any
    csv: Text | None
    date: Text | None
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    delivery_days: Text | Sequence[Text] | None
    drivers: Text | Sequence[Text] | None
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    holding: float | None
    holidays: Text | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    lead_time: float | None
    minimum_order: float | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    order_cost: float | None
    order_days: Text | Sequence[Text] | None
    order_every: float | None
    pack_size: float | None
    period: Literal["month", "week"] | None
    plan: float | None
    report: Text | None
    sales_column: Text | Sequence[Text] | None
    service_level: float | None
    sheet: Text | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None
    xlsx: Text | None


class RecommendResult(TypedDict):
    version: float
    warnings: list[str]
    frequency: Literal["day", "month", "week"]
    agent: str
    orderDate: str
    arrivalDate: str
    closedDates: list[str]
    value: float
    suppliers: list[SupplierOrder]
    items: list[ItemOrder]


class SupplierOrder(TypedDict):
    supplier: str | None
    lines: float
    value: float
    minimumValue: float
    belowMinimum: BelowMinimum | None


class BelowMinimum(TypedDict):
    decision: Literal["topped-up", "waiting"]
    neededValue: float
    topUpCost: float | None
    waitingCost: float


class ItemOrder(TypedDict):
    item: str
    order: float
    arrival: str
    stock: float
    onOrder: float
    expectedDemand: float
    demandInterval: list[float]
    sellOutChance: float
    threshold: float | None
    thinHistory: bool
    caution: Literal["always-sold-out", "bulk-sales", "discontinued", "excess-stock", "no-sales", "runs-out", "spoils-early", "stopped-selling", "thin", "unprofitable", "unusual-order"] | None
    cautionText: str | None
    supplier: str | None
    value: float
    due: bool
    nextOrderDate: str
    lastsUntil: str
    stockOnArrival: float
    safetyMargin: float
    minimumChange: float
    plan: NotRequired[list[PlannedOrder]]


class PlannedOrder(TypedDict):
    date: str
    arrival: str
    order: float


class SuiteOptions(TypedDict, total=False):
    csv: Text | None
    episodes: float | None
    figures: Text | None
    gap: float | None
    latex: Text | None
    report: Text | None
    seed: Text | float | None
    threads: float | None
    time_limit: float | None


class SuiteResult(TypedDict):
    version: float
    suite: SuiteResultSuite
    seed: str | float
    complete: bool
    certified: bool
    agents: list[Score]
    scenarios: list[SuiteCase]
    warnings: list[str]


class SuiteResultSuite(TypedDict):
    name: str
    version: str | float
    description: NotRequired[str]


class Score(TypedDict):
    label: str
    rank: float
    meanGap: float
    meanGapInterval: list[float] | None
    worstGap: float
    worstGapInterval: list[float] | None
    worstScenario: str
    meanRank: float


class SuiteCase(TypedDict):
    name: str
    scenario: Any
    fullObservation: float | None
    seed: str | float
    episodes: float
    warmUp: float
    periods: float
    bounds: Bounds
    yardstick: ComparisonYardstick
    baseline: str
    reference: str | None
    agents: list[AgentResult]
    warnings: list[str]


class VerifyOptions(TypedDict, total=False):
    runs: float | None
    scenario: Any
    scope: Literal["all", "extended", "paper", "solvable"] | None
    seed: Text | float | None


class Verification(TypedDict):
    version: float
    agent: str
    seed: str | float
    passed: bool
    checks: list[CheckResult]
    worstCase: WorstCase | None


class CheckResult(TypedDict):
    name: Literal["beliefs", "bound", "censoring", "determinism", "isolation", "orders"]
    claim: str
    passed: bool
    scenarios: float
    skipped: NotRequired[bool]
    message: NotRequired[str]
    scenario: NotRequired[Any]


class WorstCase(TypedDict):
    scenario: Any
    cost: float
    exact: bool
    optimum: float
    ratio: float
