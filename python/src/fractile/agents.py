"""The kinds of agent that can be written in Python, and how each is described to the engine."""

import inspect
import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from .errors import InputError


@dataclass(frozen=True)
class Tune:
    """As a parameter's default, asks for the best value in this range. Two ints give an int."""

    least: float
    most: float


def rounded(actions: Any) -> Any:
    """Continuous actions as the nearest orders."""
    # Imported here, because the other kinds of agent need only the standard library.
    import numpy as np

    real = np.asarray(actions.detach() if hasattr(actions, "detach") else actions, dtype=float)
    return np.maximum(0, np.floor(real + 0.5))


@dataclass(frozen=True)
class Policy:
    """A trained policy, which maps the environment's observations to orders, many at a time.

    `model` is a function from a float32 array with one observation in each row to as many orders,
    or a model with Stable-Baselines3's `predict`. `belief` and `continuous` are as in the
    environment that it was trained on. So are `parts`, its `observation_parts`, which a policy for
    a family of unlike shops needs. Only a deterministic policy can get an exact cost.
    """

    model: Any
    _: KW_ONLY
    belief: bool = False
    continuous: bool = False
    parts: Mapping[str, slice] | None = None
    deterministic: bool = True
    name: str | None = None

    def __call__(self, observations: Any) -> Any:
        if hasattr(self.model, "predict"):
            orders = self.model.predict(observations, deterministic=self.deterministic)[0]
        else:
            orders = self.model(observations)
        return rounded(orders) if self.continuous else orders


def name_of(agent: Any) -> str:
    if isinstance(agent, Policy):
        return agent.name or name_of(agent.model)
    named = getattr(agent, "func", agent)  # functools.partial
    return str(getattr(named, "__name__", type(named).__name__)).strip("<>")


def _declaration_of(default: Any) -> dict[str, Any]:
    if isinstance(default, Tune):
        whole = isinstance(default.least, int) and isinstance(default.most, int)
        return {"tune": [float(default.least), float(default.most)], "integer": whole}
    is_plain = type(default) in (bool, int, str) or (
        type(default) is float and math.isfinite(default)
    )
    return {"default": default} if is_plain else {}


def _options_of(maker: Any, skipped: int) -> dict[str, Any]:
    """An agent's options are the parameters of its function or constructor."""
    try:
        parameters = list(inspect.signature(maker).parameters.values())[skipped:]
    except (TypeError, ValueError):
        parameters = []
    options = {
        parameter.name: _declaration_of(parameter.default)
        for parameter in parameters
        if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY)
    }
    takes_any = any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters)
    is_tuned = any("tune" in declaration for declaration in options.values())
    return {} if takes_any and not is_tuned else {"options": options}


def describe(agent: Any) -> dict[str, Any]:
    """What the engine needs to know of an agent, apart from its number."""
    if isinstance(agent, Policy):
        sizes = {name: part.stop - part.start for name, part in (agent.parts or {}).items()}
        return {
            "kind": "policy",
            "options": {},
            "deterministic": bool(agent.deterministic),
            "ignoresBelief": not (agent.belief or "belief" in sizes),
            **({"sizes": sizes} if sizes else {}),
        }
    if callable(getattr(agent, "order", None)):
        options = _options_of(agent, 0) if inspect.isclass(agent) else {"options": {}}
        return {"kind": "stateful", **options}
    if inspect.isclass(agent):
        raise InputError(f"The class {name_of(agent)} has no method order(situation). Add one.")
    if not callable(agent):
        raise InputError(
            f"{agent!r} is no agent. Give a name, a file, a function of the situation, an object "
            "with an order method, or a trained model as fractile.Policy(model)."
        )
    return {
        "kind": "rule",
        **_options_of(agent, 1),
        "stationary": bool(getattr(agent, "stationary", False)),
        "ignoresBelief": bool(getattr(agent, "ignores_belief", False)),
    }
