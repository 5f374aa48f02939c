"""Fractile's commands as functions. Each returns what the command prints with --json.

Options are named like the command's flags, in snake case: `time_limit=60` for `--time-limit 60`.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from . import types
from ._documents import listed, table_of
from ._run import Job, run
from ._warnings import no_such_option, warn
from .errors import InputError
from .settings import Scenario, Suite, Table

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

Document = dict[str, Any]


def load_scenario(scenario: Scenario) -> Document:
    """The scenario, checked and with its defaults filled in. Change it, and pass it on."""
    return cast(Document, run("scenario", scenario, {}))


def solve(scenario: Scenario, **options: Unpack[types.SolveOptions]) -> types.Optimum:
    """Proven bounds on the least expected cost of any policy, and the optimal policy."""
    return cast(types.Optimum, run("solve", scenario, options))


def compare(
    scenario: Scenario, agents: Any = None, **options: Unpack[types.CompareOptions]
) -> types.Comparison:
    """Plays agents on the same sampled demand, and measures them against the optimum.

    An agent is a built-in agent's name, a file, a function of the situation, an object or a class
    with an `order` method, a `Policy`, or a dict with "agent" and any of "options" and "name".
    """
    return cast(types.Comparison, run("compare", scenario, {**options, "agents": agents}))


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Iterable[Any]],
    agents: Any = None,
    *,
    executor: Executor | None = None,
    **options: Unpack[types.SweepOptions],
) -> types.Sweep:
    """A comparison at every combination of the values, such as {"costs.shortage": [2, 3]}.

    With an executor, each point is a task of its own. The results are the same.
    """
    if not isinstance(vary, Mapping):
        raise InputError(f'vary is {vary!r}. Give a dict, such as {{"costs.shortage": [2, 3]}}.')
    for path, values in vary.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(f'The values of "{path}" are not a list. Give one, such as [1, 2, 3].')
    settings = {**options, "vary": {path: list(values) for path, values in vary.items()}}
    played = {**settings, "agents": listed(agents)}
    if executor is None:
        return cast(types.Sweep, run("sweep", scenario, played))

    split = run("splitSweep", scenario, played)
    # Other machines need not have the scenario's file, unless it names agent files beside it.
    sent = scenario if agents is None and "agents" in split["scenario"] else split["scenario"]
    job, futures = Job(), []
    try:
        for values in split["grid"]:
            point = {"scenario": sent, "values": values}
            futures.append(executor.submit(partial(run, "runPoint", point, played, job)))
        points = [future.result() for future in futures]
    except BaseException:
        for future in futures:
            future.cancel()
        job.end()
        raise
    return cast(types.Sweep, run("joinSweep", {"scenario": scenario, "points": points}, settings))


def suite(
    suite: Suite, agents: Any = None, **options: Unpack[types.SuiteOptions]
) -> types.SuiteResult:
    """Scores agents on many scenarios: a bundled suite, a file, or a dict with a file's fields."""
    return cast(types.SuiteResult, run("suite", suite, {**options, "agents": agents}))


def verify(agent: Any, **options: Unpack[types.VerifyOptions]) -> types.Verification:
    """Checks an agent or a forecaster on random scenarios. A failed check raises nothing."""
    return cast(types.Verification, run("verify", agent, options))


def inspect(sales: Table, **options: Unpack[types.InspectOptions]) -> types.InspectResult:
    """How the sales are read."""
    return cast(types.InspectResult, run("inspect", table_of(sales), options))


def fit(sales: Table, **options: Unpack[types.FitOptions]) -> types.FitResult:
    """The demand that is fitted to each item's sales."""
    return cast(types.FitResult, run("fit", table_of(sales), options))


def forecast(sales: Table, **options: Unpack[types.ForecastOptions]) -> types.ForecastResult:
    """Each item's coming demand, as means and quantiles."""
    return cast(types.ForecastResult, run("forecast", table_of(sales), options))


def backtest(sales: Table, **options: Unpack[types.BacktestOptions]) -> types.BacktestResult:
    """What ordering policies would have cost over the end of the history."""
    return cast(types.BacktestResult, run("backtest", table_of(sales), options))


def recommend(sales: Table, **options: Unpack[types.RecommendOptions]) -> types.RecommendResult:
    """The orders to place now."""
    return cast(types.RecommendResult, run("recommend", table_of(sales), options))


def orders(
    shop: str | os.PathLike[str], **options: Unpack[types.OrdersOptions]
) -> types.OrdersResult:
    """A saved shop's open orders, after any of them are received, cancelled or given a new date."""
    return cast(types.OrdersResult, run("orders", shop, options))


def catalog() -> Document:
    """The bundled scenarios and suites, and the built-in agents, as in `fractile list`."""
    return cast(Document, run("list", None, {}))


def export(scenario: Scenario, *, discount: float | None = None, **unknown: Any) -> str:
    """The scenario as the text of a .POMDP file, for other solvers."""
    for name in unknown:
        warn(no_such_option("export", name, ["discount"]))
    return str(run("export", scenario, {"discount": discount}))
