"""One shop as a Gymnasium environment."""

from __future__ import annotations

import struct
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import NDArray
from typing_extensions import Unpack

from ._batch import Batch, warn_of_options
from .settings import EnvironmentOptions, Scenario

_FLOAT = struct.Struct("<d")


class InventoryEnv(gymnasium.Env[NDArray[np.float32], Any]):
    """An action is the units to order, and with a rush supplier the pair (order, rush).

    Nothing that a step returns tells lost demand.
    """

    def __init__(
        self,
        scenario: Scenario | None = None,
        *,
        render_mode: str | None = None,
        **settings: Unpack[EnvironmentOptions],
    ) -> None:
        self._batch = Batch("InventoryEnv", scenario, 1, dict(settings))
        #: Where each part lies in an observation, by name.
        self.observation_parts = self._batch.parts
        self.observation_space = self._batch.observation_space
        self.action_space = self._batch.action_space
        # Training libraries pass a mode whether or not there is anything to draw.
        self.render_mode = None

    @property
    def scenario(self) -> dict[str, Any]:
        """This episode's, with its defaults filled in."""
        return self._batch.scenarios[0]

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[NDArray[np.float32], dict[str, Any]]:
        super().reset(seed=int(seed) if isinstance(seed, np.integer) else seed)
        warn_of_options(options)
        return self._batch.reset([seed], lambda: int(self.np_random.integers(2**53))), {}

    def step(self, action: Any) -> tuple[NDArray[np.float32], float, bool, bool, dict[str, Any]]:
        is_whole = (type(action) is int and abs(action) < 2**63) or isinstance(action, np.integer)
        is_plain = is_whole and action >= 0 and not self._batch.rushes
        orders = _FLOAT.pack(action) if is_plain else self._batch.orders_in(action)
        ending, data = self._batch.step(orders)
        observation, (reward,) = self._batch.observations_in(data), _FLOAT.unpack_from(data)
        return observation, reward, ending == "terminated", ending == "truncated", {}

    def true_cost(self) -> float:
        """The cost of the episode that has just ended, as `compare` counts it."""
        return float(self._batch.audit(ledgers=False, may_be_earlier=False)[0]["cost"])

    def ledger(self) -> list[dict[str, Any]]:
        """The true demand and costs of each period of the episode that has just ended."""
        return list(self._batch.audit(ledgers=True, may_be_earlier=False)[0]["ledger"])

    def close(self) -> None:
        self._batch.close()
