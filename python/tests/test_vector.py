import multiprocessing
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import data_equivalence
from gymnasium.vector import AutoresetMode
from shared import ID, SHOPS, SMALL

import fractile

ORDERS = np.random.default_rng(1).integers(3, size=(45, 3))


def steps_of(envs, seed=5):
    return [envs.reset(seed=seed)[0], *(envs.step(orders)[:4] for orders in ORDERS)]


@pytest.mark.parametrize("mode", [AutoresetMode.NEXT_STEP, AutoresetMode.SAME_STEP])
@pytest.mark.parametrize("name", ["perishable", "endless"])
def test_plays_as_single_environments_do(name, mode):
    settings = {"scenario": SHOPS[name], "belief": True}
    native = gymnasium.make_vec(ID, 3, autoreset_mode=mode, **settings)
    singles = gymnasium.make_vec(ID, 3, "sync", {"autoreset_mode": mode}, **settings)
    assert type(native).__name__ == "InventoryVectorEnv"
    assert native.observation_space == singles.observation_space
    assert data_equivalence(steps_of(native), steps_of(singles), exact=True)


@pytest.mark.parametrize("context", ["fork", "spawn"])
def test_environments_work_in_other_processes(context):
    if context not in multiprocessing.get_all_start_methods():
        pytest.skip(f"This system cannot {context}.")
    native = gymnasium.make_vec(ID, 3, scenario=SMALL)
    apart = gymnasium.make_vec(ID, 3, "async", {"context": context}, scenario=SMALL)
    assert data_equivalence(steps_of(apart), steps_of(native), exact=True)
    apart.close()


def test_true_costs_are_those_of_the_last_whole_episodes():
    envs, single = gymnasium.make_vec(ID, 3, scenario=SMALL), gymnasium.make(ID, scenario=SMALL)
    envs.reset(seed=5)
    single.reset(seed=7)
    for orders in ORDERS[:6]:
        with pytest.raises(fractile.InputError, match="only when an episode has ended"):
            envs.true_costs()
        envs.step(orders)
        single.step(orders[2])
    envs.step(ORDERS[0])
    assert envs.true_costs()[2] == single.unwrapped.true_cost()


def test_large_seeds_stay_apart():
    envs = gymnasium.make_vec(ID, 2)
    envs.reset(seed=2**63)
    first, second = np.array([envs.step([9, 9])[1] for _ in range(20)]).T
    assert first.tolist() != second.tolist()


def test_can_be_pickled():
    envs = gymnasium.make_vec(ID, 3, scenario=SMALL)
    steps_of(envs)
    other = pickle.loads(pickle.dumps(envs))
    for orders in ORDERS:
        assert data_equivalence(other.step(orders), envs.step(orders), exact=True)


def test_one_bad_order_moves_no_environment():
    envs = gymnasium.make_vec(ID, 3)
    envs.reset(seed=1)
    for orders, message in [([1, -1, 1], "ordered -1"), ([1, 1], "2 orders for 3")]:
        with pytest.raises(fractile.InputError, match=message):
            envs.step(orders)
    assert envs.step([1, 1, 1])[0][:, envs.observation_parts["periods_left"]].tolist() == [[19]] * 3


@pytest.mark.parametrize("name", ["chain", "endless"])
def test_the_adapter_plays_as_stable_baselines_own_vector_does(name):
    vec_env = pytest.importorskip("stable_baselines3.common.vec_env", reason="It needs PyTorch.")
    from fractile.sb3 import InventoryVecEnv

    ours = InventoryVecEnv(3, SHOPS[name])
    theirs = vec_env.DummyVecEnv([lambda: gymnasium.make(ID, scenario=SHOPS[name])] * 3)
    ours.seed(5), theirs.seed(5)
    assert data_equivalence(ours.reset(), theirs.reset(), exact=True)
    for orders in ORDERS:
        assert data_equivalence(ours.step(orders), theirs.step(orders), exact=True)


def test_a_seed_of_none_goes_on_to_that_environments_next_episode():
    envs, first, second = gymnasium.make_vec(ID, 2), gymnasium.make(ID), gymnasium.make(ID)
    envs.reset(seed=[8, 9])
    envs.reset(seed=[1, None])
    first.reset(seed=1), second.reset(seed=9), second.reset()
    for _ in range(20):
        assert envs.step([9, 9])[1].tolist() == [first.step(9)[1], second.step(9)[1]]


FAMILY = {
    "scenario": {**SMALL, "demand": {"kind": "poisson"}},
    "draw": {"demand.mean": {"from": 1, "to": 4}, "leadTime": [0, 3]},
    "count": 3,
}


def test_each_episode_of_a_family_is_a_new_scenario_in_the_same_spaces():
    settings = {"suite": {"scenarios": [FAMILY]}, "belief": True}
    native = gymnasium.make_vec(ID, 3, **settings)
    singles = gymnasium.make_vec(ID, 3, "sync", **settings)
    steps = steps_of(native)
    assert data_equivalence(steps, steps_of(singles), exact=True)
    assert all(step[0] in native.observation_space for step in steps[1:])

    env, drawn = gymnasium.make(ID, **settings).unwrapped, []
    for seed in [4, *[None] * 7]:
        env.reset(seed=seed)
        drawn.append(env.scenario)
    assert len({one["demand"]["mean"] for one in drawn}) == 8
    assert {one["leadTime"] for one in drawn} == {0, 3}

    fixed = gymnasium.make(ID, scenario=drawn[0]).unwrapped
    env.reset(seed=4), fixed.reset(seed=4)
    env = pickle.loads(pickle.dumps(env))
    assert [env.step(2)[1] for _ in range(6)] == [fixed.step(2)[1] for _ in range(6)]
    assert env.true_cost() == fixed.true_cost()


def test_a_policy_for_a_family_is_scored_on_its_suite():
    suite = {"scenarios": [FAMILY]}
    parts = gymnasium.make(ID, suite=suite).unwrapped.observation_parts

    def up_to(observations):
        waiting = observations[:, parts["on_order"]].sum(axis=1)
        return (4.8 - observations[:, 0] - waiting)[:, None]

    def rule(situation):
        return max(0, 5 - situation.stock - sum(situation.on_order))

    policy = fractile.Policy(up_to, continuous=True, parts=parts)
    first, second = fractile.suite(suite, [policy, rule], episodes=5)["agents"]
    assert first["meanGap"] == pytest.approx(second["meanGap"])
