"""Many shops as one Gymnasium vector environment, with one call to the engine for each step."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray
from typing_extensions import Unpack

from ._batch import Batch, warn_of_options
from .errors import InputError
from .settings import EnvironmentOptions, Scenario

Observations = NDArray[np.float32]
Flags = NDArray[np.bool_]


class InventoryVectorEnv(VectorEnv[Observations, Any, Any]):
    """It plays as `num_envs` copies of `InventoryEnv` would. Their episodes all end together."""

    def __init__(
        self,
        num_envs: int = 1,
        scenario: Scenario | None = None,
        *,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        render_mode: str | None = None,
        **settings: Unpack[EnvironmentOptions],
    ) -> None:
        self.metadata = {"autoreset_mode": AutoresetMode(autoreset_mode), "render_modes": []}
        self._batch = Batch("InventoryVectorEnv", scenario, num_envs, dict(settings))
        self._ended = False
        self.num_envs = self._batch.count
        self.observation_parts = self._batch.parts
        self.single_observation_space = self._batch.observation_space
        self.single_action_space = self._batch.action_space
        self.observation_space = batch_space(self.single_observation_space, self.num_envs)
        self.action_space = batch_space(self.single_action_space, self.num_envs)

    @property
    def scenarios(self) -> list[dict[str, Any]]:
        """Of each environment's episode. They differ only in a suite's family."""
        return self._batch.scenarios

    @property
    def scenario(self) -> dict[str, Any]:
        return self.scenarios[0]

    def reset(
        self,
        *,
        seed: int | Sequence[int | None] | None = None,
        options: dict[str, Any] | None = None,
    ) -> tuple[Observations, dict[str, Any]]:
        """With one seed, environment i gets that seed + i. With None, it goes on to its next."""
        if not np.all((options or {}).get("reset_mask", True)):
            raise InputError("These environments all reset together. Leave out reset_mask.")
        warn_of_options(options, ["reset_mask"])
        if isinstance(seed, (int, np.integer)):
            super().reset(seed=int(seed))
            seed = range(int(seed), int(seed) + self.num_envs)
        seeds = [None] * self.num_envs if seed is None else seed
        observations = self._batch.reset(seeds, lambda: int(self.np_random.integers(2**52)))
        self._ended = False
        return observations.reshape(self.num_envs, -1), {}

    def step(
        self, actions: Any
    ) -> tuple[Observations, NDArray[np.float64], Flags, Flags, dict[str, Any]]:
        mode, count = self.metadata["autoreset_mode"], self.num_envs
        if self._ended and mode is AutoresetMode.NEXT_STEP:
            observations, _ = self.reset()
            return observations, np.zeros(count), np.zeros(count, bool), np.zeros(count, bool), {}
        ending, data = self._batch.step(self._batch.orders_in(actions))
        observations = self._batch.observations_in(data).reshape(count, -1)
        self._ended = ending is not None
        infos: dict[str, Any] = {}
        if self._ended and mode is AutoresetMode.SAME_STEP:
            everywhere = np.ones(count, bool)
            infos = {"final_obs": observations, "_final_obs": everywhere}
            infos |= {"final_info": {}, "_final_info": everywhere}
            observations, _ = self.reset()
        terminated = np.full(count, ending == "terminated")
        truncated = np.full(count, ending == "truncated")
        return observations, self._batch.rewards_in(data), terminated, truncated, infos

    def true_costs(self) -> NDArray[np.float64]:
        """The cost of each environment's last whole episode, lost sales included."""
        audits = self._batch.audit(ledgers=False, may_be_earlier=True)
        return np.array([audit["cost"] for audit in audits], dtype=np.float64)

    def close_extras(self, **_: Any) -> None:
        # Gymnasium also closes an environment whose constructor failed.
        if hasattr(self, "_batch"):
            self._batch.close()
