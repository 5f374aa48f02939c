"""One shop as a Gymnasium environment."""

import struct
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import NDArray

from ._batch import Batch, orders_in
from .commands import Scenario

_FLOAT = struct.Struct("<d")


class InventoryEnv(gymnasium.Env[NDArray[np.float32], np.int64]):
    """An action is the number of units to order. Nothing that a step returns tells lost demand.

    With `belief`, the observation ends with the probabilities of this period's demand. With an
    infinite horizon, an episode is truncated after `periods` periods.
    """

    def __init__(
        self,
        scenario: Scenario = "paper",
        *,
        belief: bool = False,
        periods: int | None = None,
        render_mode: str | None = None,
    ) -> None:
        self._batch = Batch(scenario, 1, belief, periods)
        #: The scenario with its defaults filled in.
        self.scenario = self._batch.scenario
        #: Where each part lies in an observation, by name.
        self.observation_parts = self._batch.parts
        self.observation_space = self._batch.observation_space
        self.action_space = self._batch.action_space
        # Training libraries pass a mode whether or not there is anything to draw.
        self.render_mode = None

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[NDArray[np.float32], dict[str, Any]]:
        super().reset(seed=int(seed) if isinstance(seed, np.integer) else seed)
        if seed is None and not self._batch.has_seeds:
            seed = int(self.np_random.integers(2**53))
        return self._batch.reset(None if seed is None else [int(seed)]), {}

    def step(self, action: Any) -> tuple[NDArray[np.float32], float, bool, bool, dict[str, Any]]:
        is_whole = (type(action) is int and abs(action) < 2**63) or isinstance(action, np.integer)
        ending, data = self._batch.step(_FLOAT.pack(action) if is_whole else orders_in(action))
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
