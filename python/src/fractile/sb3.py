"""The vector environment behind Stable-Baselines3's own interface."""

from typing import Any

import numpy as np
from gymnasium.vector import AutoresetMode
from numpy.typing import NDArray
from stable_baselines3.common.vec_env import VecEnv

from .settings import Scenario
from .vector import InventoryVectorEnv, Observations


class InventoryVecEnv(VecEnv):  # type: ignore[misc, unused-ignore]
    """For any of Stable-Baselines3's algorithms. The settings are those of `InventoryEnv`."""

    def __init__(self, num_envs: int, scenario: Scenario | None = None, **settings: Any) -> None:
        self.shops = InventoryVectorEnv(
            num_envs, scenario, autoreset_mode=AutoresetMode.SAME_STEP, **settings
        )
        self._actions: Any = None
        spaces = self.shops.single_observation_space, self.shops.single_action_space
        super().__init__(num_envs, *spaces)

    def reset(self) -> Observations:
        observations, _ = self.shops.reset(seed=self._seeds)
        self._reset_seeds()
        return observations

    def step_async(self, actions: Any) -> None:
        self._actions = actions

    def step_wait(
        self,
    ) -> tuple[Observations, NDArray[np.float32], NDArray[np.bool_], list[dict[str, Any]]]:
        observations, rewards, terminated, truncated, ends = self.shops.step(self._actions)
        infos: list[dict[str, Any]] = [{"TimeLimit.truncated": cut} for cut in truncated.tolist()]
        for info, last in zip(infos, ends.get("final_obs", ()), strict=False):
            info["terminal_observation"] = last
        return observations, rewards.astype(np.float32), terminated | truncated, infos

    def close(self) -> None:
        self.shops.close()

    # The environments are one object here, so they share their attributes and methods.

    def get_attr(self, attr_name: str, indices: Any = None) -> list[Any]:
        return [getattr(self.shops, attr_name) for _ in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: Any, indices: Any = None) -> None:
        setattr(self.shops, attr_name, value)

    def env_method(
        self, method_name: str, *args: Any, indices: Any = None, **kwargs: Any
    ) -> list[Any]:
        result = getattr(self.shops, method_name)(*args, **kwargs)
        return [result for _ in self._get_indices(indices)]

    def env_is_wrapped(self, wrapper_class: Any, indices: Any = None) -> list[bool]:
        return [False for _ in self._get_indices(indices)]
