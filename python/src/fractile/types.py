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
    blind: bool | None
    csv: Text | None
    episode_costs: Text | None
    episodes: float | None
    figures: Text | None
    forecaster: Any
    gap: float | None
    latex: Text | None
    optimum: bool | None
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
    kind: Literal["best fixed level", "lower bound", "optimum"]
    cost: float
    level: NotRequired[float]


class AgentResult(TypedDict):
    name: str
    label: str
    options: dict[str, str | float | bool]
    told: NotRequired[bool]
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
    threads: float | None
    time_limit: float | None


class Optimum(TypedDict):
    version: float
    policy: PolicyTable | None
    gap: float | None
    fullObservation: float | None
    firstOrder: float | None
    estimate: NotRequired[CostEstimate]
    rule: NotRequired[str]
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
    optimalRush: NotRequired[float]
    myopicRush: NotRequired[float]


class CostEstimate(TypedDict):
    cost: float
    interval: list[float]


class SweepOptions(TypedDict, total=False):
    blind: bool | None
    csv: Text | None
    episode_costs: Text | None
    episodes: float | None
    figures: Text | None
    forecaster: Any
    gap: float | None
    latex: Text | None
    optimum: bool | None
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
    company: Any
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    decisions: Any
    delay: Text | float | Sequence[float] | None
    delivery_days: Text | Sequence[Text] | None
    drivers: Text | Sequence[Text] | None
    drop: Any
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    forecaster: Any
    from_: Text | None
    guess_again: bool | None
    holding: float | None
    holidays: Text | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    keep: Any
    keep_slips: bool | None
    lead_time: float | None
    minimum_order: float | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    order_cost: float | None
    order_days: Text | Sequence[Text] | None
    order_every: float | None
    pack_size: float | None
    period: Literal["month", "week"] | None
    purchase_orders: Any
    read: Any
    report: Text | None
    returns: Any
    sales_column: Text | Sequence[Text] | None
    save: Text | None
    service_level: float | None
    sheet: Text | Sequence[Text] | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None
    units: Any


BacktestResult = TypedDict("BacktestResult", {
    "version": "float",
    "warnings": "list[str]",
    "from": "str",
    "bias": "str | None",
    "frequency": "Literal[\"day\", \"month\", \"week\"]",
    "priced": "bool",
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
    meanStock: float
    meanStockValue: float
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
    description: str | None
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
    meanStock: float
    meanStockValue: float
    fillRate: float | None
    fillRateFromFirstDelivery: float | None


class FitOptions(TypedDict, total=False):
    all_items: bool | None
    calendar: Any
    company: Any
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    decisions: Any
    delay: Text | float | Sequence[float] | None
    delivery_days: Text | Sequence[Text] | None
    drivers: Text | Sequence[Text] | None
    drop: Any
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    guess_again: bool | None
    holding: float | None
    holidays: Text | None
    horizon: float | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    keep: Any
    keep_slips: bool | None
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
    purchase_orders: Any
    read: Any
    returns: Any
    sales_column: Text | Sequence[Text] | None
    save: Text | None
    service_level: float | None
    sheet: Text | Sequence[Text] | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None
    units: Any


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
    description: NotRequired[str]
    family: Literal["bursts", "drifting", "steady", "trend"] | None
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


class ForecastOptions(TypedDict, total=False):
    all_items: bool | None
    calendar: Any
    company: Any
    csv: Text | None
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    decisions: Any
    delay: Text | float | Sequence[float] | None
    delivery_days: Text | Sequence[Text] | None
    drivers: Text | Sequence[Text] | None
    drop: Any
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    forecaster: Any
    guess_again: bool | None
    holding: float | None
    holidays: Text | None
    horizon: float | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    keep: Any
    keep_slips: bool | None
    lead_time: float | None
    minimum_order: float | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    order_cost: float | None
    order_days: Text | Sequence[Text] | None
    order_every: float | None
    pack_size: float | None
    period: Literal["month", "week"] | None
    purchase_orders: Any
    quantiles: Sequence[float] | None
    read: Any
    report: Text | None
    returns: Any
    sales_column: Text | Sequence[Text] | None
    save: Text | None
    service_level: float | None
    sheet: Text | Sequence[Text] | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None
    units: Any


class ForecastResult(TypedDict):
    version: float
    warnings: list[str]
    frequency: Literal["day", "month", "week"]
    dates: list[str]
    levels: list[float]
    items: list[ItemForecast]


class ItemForecast(TypedDict):
    item: str
    description: NotRequired[str]
    means: list[float]
    quantiles: list[list[float]]
    total: ItemForecastTotal


class ItemForecastTotal(TypedDict):
    mean: float
    quantiles: list[float]


class InspectOptions(TypedDict, total=False):
    all_items: bool | None
    calendar: Any
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    drivers: Text | Sequence[Text] | None
    drop: Any
    encoding: Text | None
    first_date: Text | None
    guess_again: bool | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    keep: Any
    keep_slips: bool | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    period: Literal["month", "week"] | None
    purchase_orders: Any
    read: Any
    returns: Any
    sales_column: Text | Sequence[Text] | None
    save: Text | None
    sheet: Text | Sequence[Text] | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    units: Any


class InspectResult(TypedDict):
    version: float
    periods: float
    closedPeriods: float
    notes: list[str]
    warnings: list[str]
    files: InspectResultFiles
    frequency: Literal["day", "month", "week"]
    showsSellOuts: bool
    items: list[ItemSummary]
    shape: Literal["dates as columns", "items as columns", "long table", "receipt lines"]
    columns: list[ColumnUse]


class InspectResultFiles(TypedDict):
    stock: NotRequired[FileReading]
    sales: NotRequired[FileReading]
    inStock: NotRequired[FileReading]
    items: NotRequired[FileReading]
    suppliers: NotRequired[FileReading]
    purchaseOrders: NotRequired[FileReading]
    calendar: NotRequired[FileReading]


class FileReading(TypedDict):
    name: str
    reading: Reading
    headers: list[str]
    rows: list[FileReadingRows]
    totals: NotRequired[str]
    remarks: list[Remark]


class Reading(TypedDict):
    encoding: NotRequired[str]
    sheets: NotRequired[list[str]]
    header: NotRequired[float]
    shape: NotRequired[Literal["dates as columns", "items as columns", "long table", "receipt lines"]]
    columns: NotRequired[dict[str, list[str]]]
    unused: NotRequired[list[str]]
    dateFormat: NotRequired[str]
    decimal: NotRequired[Literal[",", "."]]
    numbered: NotRequired[Literal["day", "month", "week"]]
    firstDate: NotRequired[str]
    perOrder: NotRequired[list[str]]
    fillDown: NotRequired[list[str]]
    mayBeEmpty: NotRequired[list[str]]
    totals: NotRequired[list[str]]
    lists: NotRequired[dict[str, str]]
    keep: NotRequired[dict[str, list[str]]]
    drop: NotRequired[dict[str, list[str]]]
    distinct: NotRequired[list[str]]
    kinds: NotRequired[dict[str, dict[str, Literal["cancelled", "other", "return", "sale"]]]]
    units: NotRequired[dict[str, dict[str, float]]]
    negative: NotRequired[bool]
    stockIs: NotRequired[Literal["closing", "opening"]]
    gaps: NotRequired[Literal["unknown", "zero"]]
    overlap: NotRequired[Literal["added", "once"]]
    sums: NotRequired[list[str]]
    notGoods: NotRequired[list[str]]
    allItems: NotRequired[bool]
    keepSlips: NotRequired[bool]
    guessAgain: NotRequired[bool]


class FileReadingRows(TypedDict):
    line: float
    cells: list[str]


class Remark(TypedDict):
    level: Literal["note", "question", "warning"]
    text: str
    answers: list[Answer]
    parts: list[str]


class Answer(TypedDict):
    change: Reading
    totals: NotRequired[str]
    confirms: NotRequired[bool]


class ItemSummary(TypedDict):
    item: str
    description: NotRequired[str]
    first: str
    last: str
    totalSales: float
    gaps: float
    soldOut: float


class ColumnUse(TypedDict):
    column: str
    use: str


class RecommendOptions(TypedDict, total=False):
    agents: Any
    all_items: bool | None
    budget: float | None
    calendar: Any
    company: Any
    csv: Text | None
    date: Text | None
    date_column: Text | None
    date_format: Text | None
    decimal: Literal[",", ".", "comma", "point"] | None
    decisions: Any
    delay: Text | float | Sequence[float] | None
    delivery_days: Text | Sequence[Text] | None
    documents: Text | None
    drivers: Text | Sequence[Text] | None
    drop: Any
    editable: bool | None
    encoding: Text | None
    fill_rate: float | None
    first_date: Text | None
    fixed_cost: float | None
    forecaster: Any
    guess_again: bool | None
    holding: float | None
    holidays: Text | None
    in_stock: Any
    item_column: Text | Sequence[Text] | None
    items: Any
    keep: Any
    keep_slips: bool | None
    lead_time: float | None
    minimum_order: float | None
    on_hand_column: Text | None
    on_order_columns: Text | Sequence[Text] | None
    order_cost: float | None
    order_days: Text | Sequence[Text] | None
    order_every: float | None
    order_now: Text | Sequence[Text] | None
    pack_size: float | None
    period: Literal["month", "week"] | None
    plan: float | None
    purchase_orders: Any
    read: Any
    record: bool | None
    recorded: Any
    report: Text | None
    returns: Any
    sales_column: Text | Sequence[Text] | None
    save: Text | None
    service_level: float | None
    sheet: Text | Sequence[Text] | None
    shelf_life: float | None
    shortage: float | None
    sold_out_column: Text | None
    stock: Any
    stock_column: Text | None
    stock_is: Literal["closing", "opening"] | None
    suppliers: Any
    threads: float | None
    today: Text | None
    units: Any
    xlsx: Text | None


class RecommendResult(TypedDict):
    version: float
    warnings: list[str]
    purchaseOrders: list[RecommendResultPurchaseOrders]
    traces: NotRequired[Traces]
    frequency: Literal["day", "month", "week"]
    agent: str
    orderDate: str
    arrivalDate: str
    closedDates: list[str]
    value: float
    suppliers: list[SupplierOrder]
    items: list[ItemOrder]
    attention: list[Attention]
    openOrders: list[OpenLine]
    recordedValue: float
    upcoming: list[UpcomingOrder]
    budget: BudgetCut | None
    cash: list[CashMonth]
    company: Contact


RecommendResultPurchaseOrders = TypedDict("RecommendResultPurchaseOrders", {
    "number": "str",
    "date": "str",
    "supplier": "str | None",
    "to": "Contact",
    "from": "Contact",
    "lines": "list[PurchaseLine]",
    "total": "float",
    "recorded": "bool",
})


class Contact(TypedDict):
    name: NotRequired[str]
    address: NotRequired[str]
    email: NotRequired[str]
    currency: NotRequired[str]


class PurchaseLine(TypedDict):
    item: str
    supplierCode: str | None
    description: str | None
    quantity: float
    packSize: float
    cases: float
    price: float | None
    value: float | None
    due: str


class Traces(TypedDict):
    dates: list[str]
    items: list[Trace]


class Trace(TypedDict):
    item: str
    sales: list[float]
    soldOut: list[bool]
    demand: list[float]


class SupplierOrder(TypedDict):
    supplier: str | None
    lines: float
    value: float
    minimumValue: float
    belowMinimum: BelowMinimum | None
    missingValue: float
    due: bool
    nextOrderDate: str
    email: str | None
    address: str | None
    leadTime: float | None
    lastOrder: str | None
    delays: Delays | None


class BelowMinimum(TypedDict):
    decision: Literal["topped-up", "waiting"]
    neededValue: float
    topUpCost: float | None
    waitingCost: float


class Delays(TypedDict):
    deliveries: float
    lateShare: float
    mean: float
    longest: float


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
    caution: Literal["always-sold-out", "bulk-sales", "discontinued", "excess-stock", "no-sales", "runs-out", "slips", "spoils-early", "stopped-selling", "thin", "unprofitable", "unusual-order"] | None
    cautionText: str | None
    supplier: str | None
    value: float
    due: bool
    nextOrderDate: str
    lastsUntil: str
    stockOnArrival: float
    safetyMargin: float
    minimumChange: float
    description: str | None
    supplierCode: str | None
    packSize: float
    minimumOrder: float
    price: float
    listPrice: float
    breaks: list[PriceBreak]
    nextBreak: PriceBreak | None
    breakChange: float
    suggested: float
    margin: float | None
    booked: float
    expectedLost: float
    lostBeforeArrival: float
    runsOut: str | None
    orderBy: str | None
    excess: float
    dead: bool
    discontinued: bool
    replaces: list[str]
    replacedBy: str | None
    upcoming: list[PlannedOrder]
    forecast: NotRequired[list[float]]
    terms: NotRequired[RowTerms]
    basis: NotRequired[ItemOrderBasis]
    plan: NotRequired[list[PlannedOrder]]


class PriceBreak(TypedDict):
    quantity: float
    price: float


class PlannedOrder(TypedDict):
    date: str
    arrival: str
    order: float


class RowTerms(TypedDict):
    orderCost: NotRequired[float]
    holding: NotRequired[float]
    shortage: NotRequired[float]
    fixedCost: NotRequired[float]
    serviceLevel: NotRequired[float]
    fillRate: NotRequired[float]
    leadTime: NotRequired[float]
    shelfLife: NotRequired[float]
    packSize: NotRequired[float]
    minimumOrder: NotRequired[float]
    orderDays: NotRequired[list[float]]
    deliveryDays: NotRequired[list[float]]
    orderEvery: NotRequired[float]
    expectedDemand: NotRequired[float]
    supplier: NotRequired[str]
    minimumValue: NotRequired[float]
    category: NotRequired[str]
    description: NotRequired[str]
    supplierCode: NotRequired[str]
    sellingPrice: NotRequired[float]
    status: NotRequired[Literal["active", "discontinued"]]
    replaces: NotRequired[list[str]]
    delay: NotRequired[list[float]]
    lastOrder: NotRequired[str]
    email: NotRequired[str]
    address: NotRequired[str]
    breaks: NotRequired[list[PriceBreak]]


class ItemOrderBasis(TypedDict):
    prices: Prices
    risk: RiskTable


class Prices(TypedDict):
    listPrice: float
    breaks: list[PriceBreak]
    packSize: float
    minimumOrder: float
    fixed: float
    holding: float
    margin: float
    shelfLife: NotRequired[float]


class RiskTable(TypedDict):
    first: float
    step: float
    lost: list[float]
    sellOut: list[float]
    mean: float
    periods: float
    rate: float


class Attention(TypedDict):
    kind: Literal["dead", "excess", "overdue", "runs-out"]
    item: str
    description: str | None
    supplier: str | None
    units: float
    money: float | None
    measure: Literal["lost margin", "value"] | None
    date: str | None
    orderBy: str | None
    text: str


class OpenLine(TypedDict):
    description: str | None
    open: float
    value: float | None
    overdue: float
    counted: bool
    number: NotRequired[str]
    supplier: NotRequired[str]
    item: str
    quantity: float
    price: NotRequired[float]
    ordered: NotRequired[str]
    due: NotRequired[str]
    receivedOn: NotRequired[str]
    received: NotRequired[float]
    cancelled: NotRequired[float]
    changed: NotRequired[bool]
    exportedOn: NotRequired[str]


class UpcomingOrder(TypedDict):
    date: str
    supplier: str | None
    lines: float
    value: float


class BudgetCut(TypedDict):
    limit: float
    spent: float
    wanted: float
    lines: float
    lostUnits: float
    lostMargin: float | None


class CashMonth(TypedDict):
    month: str
    ordered: float
    arriving: float


class OrdersOptions(TypedDict, total=False):
    cancel: Text | Sequence[Text] | None
    item: Text | None
    on: Text | None
    quantity: float | None
    receive: Text | Sequence[Text] | None
    redate: Text | Sequence[Text] | None


class OrdersResult(TypedDict):
    version: float
    warnings: list[str]
    openOrders: list[OpenLine]


class SuiteOptions(TypedDict, total=False):
    csv: Text | None
    episodes: float | None
    figures: Text | None
    forecaster: Any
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
    scope: Literal["all", "extended", "paper", "solvable", "supply"] | None
    seed: Text | float | None


class Verification(TypedDict):
    version: float
    agent: str
    kind: Literal["agent", "forecaster"]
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
