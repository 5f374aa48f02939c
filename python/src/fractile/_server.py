"""Answers the engine's calls to agents that live in this process."""

import contextlib
import copy
import inspect
import math
import numbers
import time
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from ._channel import Channel, Fields, encode, result_of
from ._forecasters import Forecasting, arguments_for, is_forecaster
from ._shop_models import ShopModel
from ._situations import SituationReader
from .agents import Policy, describe
from .situation import observation_of

#: After this long, the orders so far are returned, so that the engine knows that the agent lives.
_PATIENCE_SECONDS = 0.5


#: An order, or the regular and the rush order.
_Answer = float | str | list[float | str]


def _units_of(answer: Any) -> float | str:
    """The engine checks the order. What JSON cannot hold as a number goes as text."""
    if type(answer) is int:
        return answer
    if hasattr(answer, "item") and math.prod(getattr(answer, "shape", ())) == 1:
        answer = answer.item()
    is_number = isinstance(answer, numbers.Real) and not isinstance(answer, bool)
    return float(answer) if is_number and math.isfinite(answer) else repr(answer)


def _order_of(answer: Any) -> _Answer:
    """Two orders are a pair, or a mapping with the keys "order" and "rush"."""
    if type(answer) is int:
        return answer
    if isinstance(answer, Mapping) and answer and answer.keys() <= {"order", "rush"}:
        answer = answer.get("order", 0), answer.get("rush", 0)
    is_pair = isinstance(answer, (tuple, list)) and len(answer) == 2
    if is_pair or getattr(answer, "shape", None) == (2,):
        return [_units_of(units) for units in answer]
    return _units_of(answer)


def _copy_of(agent: Any) -> Any:
    """A deep copy. An attribute that cannot be copied, such as an open file, is shared."""
    with contextlib.suppress(TypeError):
        return copy.deepcopy(agent)
    fresh = copy.copy(agent)
    for name, value in vars(agent).items():
        with contextlib.suppress(TypeError):
            vars(fresh)[name] = copy.deepcopy(value, {id(agent): fresh})
    return fresh


def _fresh_copy(agent: Any, options: Fields) -> Any:
    """Each episode has an object of its own, so that no memory passes between episodes."""
    fresh: Any = agent(**options) if inspect.isclass(agent) else _copy_of(agent)
    if callable(getattr(fresh, "reset", None)):
        fresh.reset()
    return fresh


class AgentServer:
    """`explain` words an agent's exception for the engine's message."""

    def __init__(self, channel: Channel, explain: Callable[[BaseException], str]) -> None:
        #: The latest exception of any agent.
        self.error: BaseException | None = None
        self._explain = explain
        self._agents: list[Any] = []
        self._copies: dict[int, Any] = {}
        # To answer for a belief, the engine may in turn ask a forecaster that lives here.
        self._reader = SituationReader(
            lambda call: result_of(channel.exchange(encode(call), answer=self.answer)[0])
        )

    def add(self, agent: Any) -> Fields:
        """The description by which the engine knows the agent."""
        if hasattr(agent, "predict") and not (hasattr(agent, "order") or is_forecaster(agent)):
            agent = Policy(agent)
        kind: Fields = {"kind": "shop model"}
        if not isinstance(agent, ShopModel):
            kind = {"kind": "forecaster"} if is_forecaster(agent) else describe(agent)
        description = {"id": len(self._agents), **kind}
        self._agents.append(agent)
        return description

    def answer(self, call: Fields, payload: bytes) -> Fields:
        if call["call"] == "forget":
            return {"result": self._reader.forget()}
        agent = self._agents[call["agent"]]
        try:
            if call["call"] == "act":
                return {"result": self._act(agent, call["size"], payload)}
            for finished in call["finished"]:
                self._copies.pop(finished, None)
            if call["call"] == "forecast":
                return {"result": self._forecast(agent, call)}
            return {"result": self._order(agent, call)}
        except (Exception, SystemExit) as error:
            self.error = error
            return {"error": {"kind": "AgentError", "message": self._explain(error)}}

    def _order(self, agent: Any, call: Fields) -> list[_Answer]:
        self._reader.remember(call["values"])
        if "copy" in call:
            order = self._told_copy(agent, call).order
        else:
            order = partial(agent, **call["options"])
        background = self._reader.background(call["background"])
        orders = []
        deadline = time.monotonic() + _PATIENCE_SECONDS
        for row in call["situations"]:
            orders.append(_order_of(order(self._reader.read(row, call["seed"], background))))
            if time.monotonic() > deadline:
                break
        return orders

    def _forecast(self, forecaster: Any, call: Fields) -> Any:
        if "shop" in call:
            return forecaster.answer(call["shop"])
        if call["copy"] not in self._copies:
            fresh = _fresh_copy(forecaster, arguments_for(forecaster, call))
            self._copies[call["copy"]] = Forecasting(fresh)
        return self._copies[call["copy"]].answer(call)

    def _told_copy(self, agent: Any, call: Fields) -> Any:
        """This episode's copy of the agent, which has observed all the periods so far."""
        if call["copy"] not in self._copies:
            self._copies[call["copy"]] = _fresh_copy(agent, call["options"])
        own = self._copies[call["copy"]]
        if callable(getattr(own, "observe", None)):
            for seen in call["observations"]:
                own.observe(observation_of(seen))
        return own

    def _act(self, policy: Any, size: int, payload: bytes) -> list[_Answer]:
        # Imported here, because the other kinds of agent need only the standard library.
        import numpy as np

        observations = np.frombuffer(payload, dtype="<f4").reshape(-1, size).copy()
        answer = policy(observations)
        orders = np.asarray(answer.tolist() if hasattr(answer, "tolist") else answer)
        if orders.shape != (len(observations), 2):
            orders = orders.ravel()
        if len(orders) != len(observations):
            raise ValueError(
                f"The policy gave {len(orders)} orders for {len(observations)} observations. "
                "It gets one observation in each row, and returns one order for each."
            )
        return [_order_of(order) for order in orders.tolist()]
