import copy
import csv
import json
import pickle
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from shared import ID, SHOPS, SMALL, in_typescript

import fractile

BUNDLED = [scenario["name"] for scenario in fractile.catalog()["scenarios"]]


@pytest.fixture(scope="module", autouse=True)
def one_engine_for_all():
    with gymnasium.make(ID):
        yield


def play(env, orders):
    """The steps up to the end of the episode. The orders repeat."""
    steps = []
    while not steps or not any(steps[-1][2:4]):
        observation, *rest = env.step(orders[len(steps) % len(orders)])
        steps.append((observation.tolist(), *rest))
    return steps


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("belief", [False, True])
@pytest.mark.parametrize("scenario", [*BUNDLED, *SHOPS.values()], ids=[*BUNDLED, *SHOPS])
def test_passes_the_checker_and_stays_in_its_space(scenario, belief):
    env = gymnasium.make(ID, scenario=scenario, belief=belief)
    check_env(env.unwrapped)
    space = env.action_space
    top = getattr(space, "nvec", getattr(space, "n", None)) - 1
    for order in (0 * top, top):
        env.reset(seed=1)
        for observation, *_ in play(env, [order]):
            assert np.float32(observation) in env.observation_space


@pytest.mark.parametrize("name", SHOPS)
def test_plays_the_episodes_of_typescript(name):
    env = gymnasium.make(ID, scenario=SHOPS[name], belief=False).unwrapped
    ledgers, rewards = [], []
    for seed in (7, None, None):
        env.reset(seed=seed)
        rewards.append([step[1] for step in play(env, [3, 0, 1])])
        ledgers.append(env.ledger())
    assert ledgers[0] != ledgers[1]
    assert [ledgers, rewards] == in_typescript(f"""
        const env = library.createEnvironment(library.loadScenario({json.dumps(SHOPS[name])}));
        const [ledgers, rewards] = [[], []];
        for (const seed of [7, undefined, undefined]) {{
          env.reset(seed);
          ledgers.push([]);
          env.ledger.subscribe((entry) => ledgers.at(-1).push(entry));
          const play = (_, at) => env.step([3, 0, 1][at % 3]).reward;
          rewards.push(Array.from({{ length: {len(rewards[0])} }}, play));
        }}
        console.log(JSON.stringify([ledgers, rewards]));""")


def test_the_parts_of_an_observation():
    always_two = {"kind": "uniform", "min": 2, "max": 2}
    terms = {"leadTime": 2, "shelfLife": 3, "orderPeriods": {"every": 3, "on": [1, 2]}}
    env = gymnasium.make(ID, scenario={**SMALL, **terms, "demand": always_two}, belief=True)
    env.reset(seed=1)
    seen = [env.step(order)[0] for order in (5, 4, 0)]
    parts = env.unwrapped.observation_parts
    assert {name: [one[part].tolist() for one in seen] for name, part in parts.items()} == {
        "stock": [[0], [5], [7]],
        "stock_by_age": [[0, 0, 0], [5, 0, 0], [4, 3, 0]],
        "on_order": [[5], [4], [0]],
        "periods_left": [[5], [4], [3]],
        "phase": [[1], [2], [0]],
        "last_sales": [[0], [0], [2]],
        "last_sold_out": [[1], [1], [0]],
        "belief": [[0, 0, 1]] * 3,
    }


def test_nothing_tells_the_demand_behind_sell_outs():
    env = gymnasium.make(ID, scenario={**SMALL, "demand": {"kind": "uniform", "min": 3, "max": 9}})
    episodes, costs = [], []
    for seed in (1, 2):
        env.reset(seed=seed)
        with pytest.raises(fractile.InputError, match="only when an episode has ended"):
            env.unwrapped.true_cost()
        episodes.append(play(env, [2]))
        costs.append(env.unwrapped.true_cost())
        assert costs[-1] == sum(entry["cost"] for entry in env.unwrapped.ledger())
    assert episodes[0] == episodes[1]
    assert costs[0] != costs[1]


def test_a_finite_horizon_terminates_and_an_infinite_one_is_truncated():
    finite = gymnasium.make(ID, scenario=SMALL)
    endless = gymnasium.make(ID, scenario={**SMALL, "horizon": np.inf}, periods=9)
    for env, length, ending in [(finite, 6, (True, False)), (endless, 9, (False, True))]:
        env.reset(seed=1)
        steps = play(env, [1])
        assert (len(steps), steps[-1][2:4]) == (length, ending)
        with pytest.raises(fractile.InputError, match="The episode is over"):
            env.step(1)


@pytest.mark.parametrize("scenario", ["paper", "zipkin", *SHOPS.values()])
def test_the_actions_include_the_optimal_orders(scenario):
    fractile.compare(scenario, ["optimal"], episodes=5, trace="trace.csv")
    rows = csv.DictReader(Path("trace.csv").read_text(encoding="utf-8-sig").splitlines())
    largest = max(int(row["order"]) for row in rows)
    assert 0 < largest < gymnasium.make(ID, scenario=scenario).action_space.n


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda env: pickle.loads(pickle.dumps(env))])
def test_a_copy_goes_on_from_the_same_place_without_the_file(duplicate):
    Path("shop.json").write_text(json.dumps(SMALL))
    env = gymnasium.make(ID, scenario=Path("shop.json"), belief=True)
    Path("shop.json").unlink()
    env.reset(seed=3)
    env.step(2)
    other = duplicate(env)
    assert play(other, [1]) == play(env, [1])
    assert other.unwrapped.true_cost() == env.unwrapped.true_cost()
    env.reset(), other.reset()
    assert play(other, [2]) == play(env, [2])


def test_an_action_may_be_any_whole_number():
    env = gymnasium.make(ID)
    episodes = []
    for action in (4, np.int64(4), np.uint8(4), np.array(4), np.array([4]), 4.0):
        env.reset(seed=np.int64(1))
        episodes.append(play(env, [action]))
    assert all(episode == episodes[0] for episode in episodes)


@pytest.mark.parametrize("action", [-1, 1.5, np.nan, "3", None, True, [1, 2], 10**400])
def test_a_bad_action_is_refused_and_changes_nothing(action):
    env = gymnasium.make(ID).unwrapped
    env.reset(seed=1)
    with pytest.raises(fractile.InputError):
        env.step(action)
    assert len(play(env, [1])) == 20


def test_a_bad_scenario_raises_the_usual_message():
    with pytest.raises(fractile.InputError, match='Did you mean "paper"'):
        gymnasium.make(ID, scenario="papr")
    Path("bad.yaml").write_text("horizon: 5\ncosts: {order: 1, holding: -1, shortage: 2}\n")
    with pytest.raises(ValueError, match=r"bad\.yaml, line 2: costs\.holding") as caught:
        gymnasium.make(ID, scenario="bad.yaml")
    assert caught.value.__context__ is None


def test_continuous_actions_are_rounded():
    real, whole = gymnasium.make(ID, continuous=True), gymnasium.make(ID)
    assert real.action_space == gymnasium.spaces.Box(0, 9, (1,))
    real.reset(seed=1), whole.reset(seed=1)
    assert play(real, np.float32([[3.6], [-0.7], [2.4]])) == play(whole, [4, 0, 2])


def test_an_option_that_is_not_understood_gets_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match='"beleif".*Did you mean "belief"') as first:
        env = gymnasium.make(ID, beleif=True)
    with pytest.warns(UserWarning, match='reset has no option "stock"') as second:
        env.reset(options={"stock": 3})
    assert first[0].filename == second[0].filename == __file__
