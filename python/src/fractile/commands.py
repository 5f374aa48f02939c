"""Fractile's commands as functions. Each returns what the command prints with --json.

Options are named like the command's flags, in snake case: `time_limit=60` for `--time-limit 60`.
"""

import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from functools import partial
from typing import Any, cast

from ._documents import listed, table_of
from ._run import Job, run
from .errors import InputError

Document = dict[str, Any]
#: A bundled scenario's name, a file, or a dict with the fields of a scenario file.
Scenario = str | os.PathLike[str] | Mapping[str, Any]
#: A file, a pandas data frame, or a list with a dict for each row.
Sales = Any


def _document(command: str, subject: Any, options: Mapping[str, Any]) -> Document:
    return cast(Document, run(command, subject, options))


def load_scenario(scenario: Scenario) -> Document:
    """The scenario, checked and with its defaults filled in. Change it, and pass it on."""
    return _document("scenario", scenario, {})


def solve(scenario: Scenario, **options: Any) -> Document:
    """Proven bounds on the least expected cost of any policy, and the optimal policy."""
    return _document("solve", scenario, options)


def compare(scenario: Scenario, agents: Any = None, **options: Any) -> Document:
    """Plays agents on the same sampled demand, and measures them against the optimum.

    An agent is a built-in agent's name, a file, a function of the situation, an object or a class
    with an `order` method, a `Policy`, or a dict with "agent" and any of "options" and "name".
    """
    return _document("compare", scenario, {**options, "agents": agents})


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Iterable[Any]],
    agents: Any = None,
    *,
    executor: Executor | None = None,
    **options: Any,
) -> Document:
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
        return _document("sweep", scenario, played)

    split = _document("splitSweep", scenario, played)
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
    return _document("joinSweep", {"scenario": scenario, "points": points}, settings)


def verify(agent: Any, **options: Any) -> Document:
    """Checks an agent on random scenarios. A failed check is in the result, and raises nothing."""
    return _document("verify", agent, options)


def inspect(sales: Sales, **options: Any) -> Document:
    """How the sales are read."""
    return _document("inspect", table_of(sales), options)


def fit(sales: Sales, **options: Any) -> Document:
    """The demand that is fitted to each item's sales."""
    return _document("fit", table_of(sales), options)


def backtest(sales: Sales, **options: Any) -> Document:
    """What ordering policies would have cost over the end of the history."""
    return _document("backtest", table_of(sales), options)


def recommend(sales: Sales, **options: Any) -> Document:
    """The orders to place now."""
    return _document("recommend", table_of(sales), options)


def catalog() -> Document:
    """The bundled scenarios and the built-in agents, as in `fractile list`."""
    return _document("list", None, {})


def export(scenario: Scenario, *, discount: float | None = None) -> str:
    """The scenario as the text of a .POMDP file, for other solvers."""
    return str(run("export", scenario, {"discount": discount}))
