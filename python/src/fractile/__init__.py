"""Inventory control when a sell-out hides the true demand.

Importing this package registers the Gymnasium environment "fractile/Inventory-v0".
"""

from importlib.util import find_spec

from .agents import Policy, Tune
from .commands import (
    backtest,
    catalog,
    compare,
    export,
    fit,
    forecast,
    inspect,
    load_scenario,
    orders,
    recommend,
    solve,
    suite,
    sweep,
    verify,
)
from .errors import AgentError, EngineError, FractileError, InputError
from .frames import to_frame
from .situation import Belief, Observation, Sales, Situation

__all__ = [
    "AgentError",
    "Belief",
    "EngineError",
    "FractileError",
    "InputError",
    "Observation",
    "Policy",
    "Sales",
    "Situation",
    "Tune",
    "backtest",
    "catalog",
    "compare",
    "export",
    "fit",
    "forecast",
    "inspect",
    "load_scenario",
    "orders",
    "recommend",
    "solve",
    "suite",
    "sweep",
    "to_frame",
    "verify",
]


def _register_environment() -> None:
    import gymnasium

    gymnasium.register(
        "fractile/Inventory-v0",
        entry_point="fractile.env:InventoryEnv",
        vector_entry_point="fractile.vector:InventoryVectorEnv",
    )


# Agent files on the command line also run under a Python that has no Gymnasium.
if find_spec("gymnasium"):
    _register_environment()
