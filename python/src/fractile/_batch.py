"""Environments of one scenario in the engine. Both forms of the Gymnasium environment use this."""

import os
import threading
import weakref
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from gymnasium.spaces import Box, Discrete
from numpy.typing import NDArray

from ._channel import Fields, encode
from ._documents import options_of, plain
from ._engine import Engine
from .errors import InputError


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
            if engine is None or not engine.usable:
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
    #: The resets since the seeds were given.
    number: int
    orders: list[bytes] = field(default_factory=list)

    def call(self, name: str, batch: int) -> Fields:
        return {"call": name, "batch": batch, "seeds": self.seeds, "episode": self.number}


class Batch:
    """`count` environments that all start and end their episodes together."""

    def __init__(self, scenario: Any, count: int, belief: bool, periods: int | None) -> None:
        self._opening = options_of({"count": count, "belief": bool(belief), "periods": periods})
        self._opening["scenario"] = plain(scenario)
        self._engine: _SharedEngine | None = None
        self._episode: _Episode | None = None
        self._finished: _Episode | None = None
        try:
            description = self._open()
        except InputError:
            self.close()
            raise
        # From here on, the scenario's file is not needed.
        self.scenario: Fields = description["scenario"]
        self._opening["scenario"] = plain(self.scenario)
        self.count = int(count)
        self.action_space: Discrete[np.int64] = Discrete(description["largestOrder"] + 1)
        self.parts: dict[str, slice] = {}
        ranges: list[list[float]] = []
        for part in description["parts"]:
            self.parts[part["name"]] = slice(len(ranges), len(ranges) + part["size"])
            ranges += [part["range"]] * part["size"]
        low, high = np.array(ranges, dtype=np.float32).T
        self.observation_space = Box(low, high, dtype=np.float32)

    def __getstate__(self) -> Fields:
        return {**self.__dict__, "_engine": None}

    @property
    def has_seeds(self) -> bool:
        return self._episode is not None

    def reset(self, seeds: list[int] | None) -> NDArray[np.float32]:
        """The first observations. With no seeds, each environment goes on to its next episode."""
        if seeds is None:
            assert self._episode is not None
            episode = _Episode(self._episode.seeds, self._episode.number + 1)
        else:
            episode = _Episode([str(seed) for seed in seeds], 0)
        _, data = self._ready().exchange(encode(episode.call("reset", self._number)))
        self._episode = episode
        return self.observations_in(data)

    def step(self, orders: bytes) -> tuple[str | None, bytes]:
        """Takes float64 orders. Returns how the episode ended, or None, and the reply's bytes."""
        ending, data = self._ready().exchange(self._step_call, orders)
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
        engine = self._ready()
        call = {**episode.call("audit", self._number), "ledgers": ledgers}
        return list(engine.call(call, b"".join(episode.orders)))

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


def orders_in(actions: Any) -> bytes:
    """The engine checks the numbers. Text that looks like one must not get that far."""
    orders = np.asarray(actions)
    if orders.dtype.kind not in "iuf":
        raise InputError(f"It ordered {actions!r}. An order is a whole number, 0 or more.")
    return orders.astype("<f8").tobytes()
