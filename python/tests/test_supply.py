"""Late orders, outages and a rush supplier, as Python sees them."""

import numpy as np
import pytest
from gymnasium.spaces import MultiDiscrete
from gymnasium.utils.env_checker import check_env

import fractile
from fractile.env import InventoryEnv
from fractile.vector import InventoryVectorEnv

SHOP = {
    "horizon": 8,
    "costs": {"holding": 1, "shortage": 9},
    "demand": {"kind": "uniform", "min": 0, "max": 3},
    "leadTime": 2,
    "maxOrder": 4,
    "supply": {"delay": [0.5, 0.5], "disruption": {"start": 0.3, "end": 0.5}},
    "rush": {"leadTime": 0, "order": 2, "maxOrder": 3},
}
DUAL_INDEX = {"dual-index": {"rushLevel": 2, "level": 6}}


def test_an_action_is_a_pair_and_open_orders_are_observed() -> None:
    env = InventoryEnv(SHOP)
    assert env.action_space == MultiDiscrete([5, 4])
    check_env(env, skip_render_check=True)
    env.reset(seed=1)
    observation, *_ = env.step([4, 3])
    assert list(observation[env.observation_parts["open_orders"]]) == [4, 0]
    assert "supplier_down" in env.observation_parts
    for _ in range(7):
        env.step([1, 0])
    assert [entry["rush"] for entry in env.ledger()] == [3] + 7 * [0]
    env.reset(seed=1)
    with pytest.raises(fractile.InputError, match="give a pair"):
        env.step(2)


def test_a_vector_plays_as_single_environments_do() -> None:
    vector, single = InventoryVectorEnv(2, SHOP), InventoryEnv(SHOP)
    vector.reset(seed=4)
    single.reset(seed=5)
    for _ in range(8):
        observations, *_ = vector.step([[1, 2], [3, 1]])
        assert list(observations[1]) == list(single.step([3, 1])[0])
    assert vector.true_costs()[1] == single.true_cost()


def test_every_kind_of_agent_can_rush() -> None:
    def pair(situation: fractile.Situation) -> tuple[float, float]:
        rush = min(situation.max_rush, max(0, 2 - situation.stock))
        assert sum(order.units for order in situation.open_orders) == sum(situation.on_order)
        position = situation.stock + sum(situation.on_order) + rush
        return 0 if situation.supplier_down else max(0, 6 - position), rush

    def mapping(situation: fractile.Situation) -> dict[str, float]:
        return dict(zip(("order", "rush"), pair(situation), strict=True))

    parts = InventoryEnv(SHOP).observation_parts

    def network(rows: np.ndarray) -> np.ndarray:
        rush = np.clip(2 - rows[:, 0], 0, 3)
        position = rows[:, 0] + rows[:, parts["on_order"]].sum(axis=1) + rush
        return np.stack([np.maximum(0, 6 - position), rush], axis=1)

    agents = [DUAL_INDEX, pair, mapping, fractile.Policy(network)]
    results = fractile.compare(SHOP, agents=agents, episodes=20)["agents"]
    # The built-in rule alone skips the last orders, which are free here and never arrive.
    assert [agent["meanCost"] for agent in results] == 4 * [results[0]["meanCost"]]
    assert results[0]["costParts"]["ordering"] > 0
