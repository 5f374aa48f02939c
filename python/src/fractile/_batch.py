"""Environments of one scenario in the engine. Both forms of the Gymnasium environment use this."""

import os
import threading
import weakref
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from gymnasium.spaces import Box, Discrete, MultiDiscrete, Space
from numpy.typing import NDArray

from ._channel import Fields, encode
from ._documents import options_of, plain
from ._engine import Engine
from ._warnings import no_such_option, warn
from .agents import rounded
from .errors import EngineError, InputError
from .settings import EnvironmentOptions


class _SharedEngine(Engine):
    """All the environments of a process share one engine, which ends with the last of them."""

    _latest: "weakref.ref[_SharedEngine] | None" = None
    _starting = threading.Lock()

    def __init__(self) -> None:
        super().__init__()
        self.users: weakref.WeakSet[Batch] = weakref.WeakSet()
        #: The numbers of batches that Python has dropped. A finaliser cannot safely make a call.
        self.dropped: list[int] = []

    @classmethod
    def join(cls, user: "Batch") -> "_SharedEngine":
        with cls._starting:
            engine = cls._latest() if cls._latest else None
            if engine is None or not engine.usable or engine.process.poll() is not None:
                engine = cls()
                cls._latest = weakref.ref(engine)
            engine.users.add(user)
        while engine.dropped:
            engine.call({"call": "close", "batch": engine.dropped.pop()})
        return engine

    def leave(self, user: "Batch") -> None:
        with self._starting:
            self.users.discard(user)
            if not self.users:
                self.close()


@dataclass
class _Episode:
    """Enough to play an episode again: after unpickling, in a forked process, or after Ctrl-C."""

    #: As text, because JSON would round a large one. Seed 7 and seed "7" are the same.
    seeds: list[str]
    #: For each environment, the resets since its seed was given.
    numbers: list[int]
    orders: list[bytes] = field(default_factory=list)

    def call(self, name: str, batch: int) -> Fields:
        return {"call": name, "batch": batch, "seeds": self.seeds, "episode": self.numbers}


def _opening_of(caller: str, scenario: Any, count: int, settings: Fields) -> Fields:
    known = list(EnvironmentOptions.__annotations__)
    for name in sorted(settings.keys() - known):
        warn(no_such_option(caller, name, ["scenario", *known]))
    if settings.get("suite") is None and settings.get("family") is not None:
        raise InputError('A family belongs to a suite. Give suite too, as in suite="learning".')
    if settings.get("suite") is not None and scenario is not None:
        raise InputError("A suite's family stands in place of the scenario. Give one of the two.")
    opening = options_of({"count": count, **{name: settings.get(name) for name in known}})
    return {**opening, "scenario": "paper" if scenario is None else plain(scenario)}


def _action_space(description: Fields, continuous: bool) -> Space[Any]:
    largest = [description[name] for name in ("largestOrder", "largestRush") if name in description]
    if continuous:
        return Box(0, np.maximum(1, largest).astype(np.float32), dtype=np.float32)
    return MultiDiscrete(np.add(largest, 1)) if len(largest) > 1 else Discrete(largest[0] + 1)


class Batch:
    """`count` environments that all start and end their episodes together."""

    def __init__(self, caller: str, scenario: Any, count: int, settings: Fields) -> None:
        self._opening = _opening_of(caller, scenario, count, settings)
        self._continuous = bool(self._opening.pop("continuous", False))
        self._engine: _SharedEngine | None = None
        self._episode: _Episode | None = None
        self._finished: _Episode | None = None
        try:
            description = self._open()
        except InputError:
            self.close()
            raise
        # From here on, no file is needed.
        self._opening |= description["source"]
        self.count = int(count)
        #: Of each environment. A family has none until the first reset.
        self.scenarios: list[Fields] = [description["scenario"]] * self.count

        #: Whether an action is a pair: the regular order, and the rush order.
        self.rushes = "largestRush" in description
        self.action_space = _action_space(description, self._continuous)
        self.parts: dict[str, slice] = {}
        ranges: list[list[float]] = []
        for part in description["parts"]:
            self.parts[part["name"]] = slice(len(ranges), len(ranges) + part["size"])
            ranges += [part["range"]] * part["size"]
        low, high = np.array(ranges, dtype=np.float32).T
        self.observation_space = Box(low, high, dtype=np.float32)

    def __getstate__(self) -> Fields:
        return {**self.__dict__, "_engine": None}

    def reset(self, seeds: Sequence[int | None], draw: Callable[[], int]) -> NDArray[np.float32]:
        """The first observations. With no seed, an environment goes on to its next episode.

        If it has had none so far, `draw` gives it one.
        """
        if len(seeds) != self.count:
            raise InputError(f"There are {len(seeds)} seeds for {self.count} environments.")
        last = self._episode
        starts = [
            (last.seeds[at], last.numbers[at] + 1)
            if seed is None and last is not None
            else (str(draw() if seed is None else int(seed)), 0)
            for at, seed in enumerate(seeds)
        ]
        episode = _Episode([seed for seed, _ in starts], [number for _, number in starts])
        scenarios, data = self._exchange(lambda: encode(episode.call("reset", self._number)))
        self._episode, self.scenarios = episode, scenarios or self.scenarios
        return self.observations_in(data)

    def orders_in(self, actions: Any) -> bytes:
        """The engine checks the numbers. Text that looks like one must not get that far."""
        orders = np.asarray(actions)
        if orders.dtype.kind not in "iuf":
            raise InputError(f"It ordered {actions!r}. An order is a whole number, 0 or more.")
        if self.rushes and (orders.shape[-1:] != (2,) or orders.size != 2 * self.count):
            raise InputError(
                f"The actions have the shape {orders.shape}. With a rush supplier, give a pair for "
                "each environment: the regular order, and the rush order."
            )
        return (rounded(orders) if self._continuous else orders).astype("<f8").tobytes()

    def step(self, orders: bytes) -> tuple[str | None, bytes]:
        """Takes float64 orders. Returns how the episode ended, or None, and the reply's bytes."""
        ending, data = self._exchange(lambda: self._step_call, orders)
        assert self._episode is not None
        self._episode.orders.append(orders)
        if ending:
            self._finished = self._episode
        return ending, data

    def rewards_in(self, data: bytes) -> NDArray[np.float64]:
        return np.frombuffer(data, "<f8", self.count).copy()

    def observations_in(self, data: bytes) -> NDArray[np.float32]:
        """One after another, in a flat array."""
        return np.frombuffer(data, "<f4", -1, 8 * self.count).copy()

    def audit(self, *, ledgers: bool, may_be_earlier: bool) -> list[Fields]:
        """The true cost of each environment's last whole episode."""
        episode = self._finished
        if episode is None or not (may_be_earlier or episode is self._episode):
            raise InputError(
                "True costs would reveal the demand behind sell-outs, so they are known only "
                "when an episode has ended."
            )
        audits, _ = self._exchange(
            lambda: encode({**episode.call("audit", self._number), "ledgers": ledgers}),
            b"".join(episode.orders),
        )
        return list(audits)

    def close(self) -> None:
        engine, self._engine = self._engine, None
        if engine is not None and engine.usable:
            engine.leave(self)

    def _open(self) -> Fields:
        engine = self._engine = _SharedEngine.join(self)
        description: Fields = engine.call({"call": "open", "folder": os.getcwd(), **self._opening})
        self._number: int = description["batch"]
        self._step_call = encode({"call": "step", "batch": self._number})
        weakref.finalize(self, engine.dropped.append, self._number)
        return description

    def _exchange(self, call: Callable[[], bytes], payload: bytes = b"") -> tuple[Any, bytes]:
        """A dead engine shows only when it is called, so the call is then made to a new one."""
        try:
            return self._ready().exchange(call(), payload)
        except EngineError:
            if self._engine is None or self._engine.usable:
                raise
        return self._ready().exchange(call(), payload)

    def _ready(self) -> Engine:
        """The engine, with this batch in it where it was."""
        if self._engine is None or not self._engine.usable:
            self._open()
            assert self._engine is not None
            if self._episode is not None:
                self._engine.call(self._episode.call("reset", self._number))
                for orders in self._episode.orders:
                    self._engine.exchange(self._step_call, orders)
        return self._engine


def warn_of_options(options: Mapping[str, Any] | None, known: Sequence[str] = ()) -> None:
    for name in (options or {}).keys() - known:
        warn(no_such_option("reset", str(name), known))
