import math
import random
from pathlib import Path

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from shared import BAKERY, ID, SMALL, command, printed

import fractile

ROWS = [{"date": f"2025-03-1{day}", "sales": sales} for day, sales in enumerate([4, 6, 5, 9])]
TERMS = {"holding": 1, "shortage": 4, "shelf_life": 1}


class Last:
    def __init__(self, hints):
        self.sales = hints.get("max", 0)

    def observe(self, observation):
        self.sales = observation.sales

    def forecast(self, ahead):
        return {"samples": np.array([self.sales])}


def test_a_forecaster_is_told_the_history():
    assert fractile.recommend(ROWS, **TERMS, forecaster=Last)["items"][0]["order"] == 9
    agents = [{"agent": "myopic", "forecaster": Last({})}]
    result = fractile.backtest(ROWS, **TERMS, agents=agents, from_="2025-03-12")
    assert result["agents"][0]["items"][0]["orders"] == [6, 5]


class Steady:
    def observe(self, sales):
        pass

    def forecast(self, ahead):
        return {"samples": [3, 4, 6]}


@pytest.mark.parametrize("forecaster", ["kaplan-meier", Steady])
def test_a_function_takes_a_forecaster(forecaster):
    def careful(situation):
        return situation.belief.shortfall(situation).quantile(0.8)

    agents = [careful, "percentile:threshold=0.8"]
    result = fractile.compare("paper", agents, forecaster=forecaster, episodes=3)
    own, built_in = result["agents"]
    assert own["meanCost"] == built_in["meanCost"]


def test_an_agent_can_read_the_history():
    def rule(situation):
        assert [seen.period for seen in situation.history] == [-3, -2, -1, 0]
        return int(sum(seen.sales for seen in situation.history))

    assert fractile.recommend(ROWS, **TERMS, agents=rule)["items"][0]["order"] == 24


def test_the_new_files_agree_in_both_languages():
    for name in ("smooth.py", "smooth.ts"):
        assert command("new", "forecaster", name).returncode == 0
    assert printed("verify", "smooth.py", "--runs", 5)["passed"]
    agents = "auto:forecaster=smooth.py,auto:forecaster=smooth.ts"
    first, second = printed("compare", "zipkin", "--agents", agents, "--episodes", 3)["agents"]
    assert first["meanCost"] == second["meanCost"]
    orders = [
        [
            item["order"]
            for item in fractile.recommend(BAKERY, **TERMS, forecaster=Path(name))["items"]
        ]
        for name in ("smooth.py", "smooth.ts")
    ]
    assert orders[0] == orders[1]


@pytest.mark.parametrize(
    ("answer", "message"),
    [({"mean": math.nan, "variance": 1}, "mean is NaN"), (None, "null"), ([0.5, 0.5], "a list")],
)
def test_a_bad_forecast_is_named_with_its_period(answer, message):
    class Bad(Last):
        def forecast(self, ahead, period):
            return answer if period == 3 else {"samples": [1]}

    with pytest.raises(fractile.AgentError, match=f"Bad failed for period 3.*{message}"):
        fractile.compare(SMALL, ["myopic"], forecaster=Bad)


def test_verify_tells_seeded_chance_from_any_other():
    class Dice(Last):
        def __init__(self, random):
            self.random = random

        def forecast(self, ahead):
            return {"samples": [3 * self.random.random()]}

    assert fractile.verify(Dice, runs=3)["passed"]
    Dice.__init__ = lambda self: setattr(self, "random", random)
    checks = fractile.verify(Dice, runs=3)["checks"]
    assert [check["passed"] for check in checks[:2]] == [True, False]


def test_a_belief_looks_ahead():
    seen = []

    def look(situation):
        belief = situation.belief.after(0, sold_out=False)
        seen[:] = belief.ahead(1), belief.paths(2, 4000)
        return 0

    fractile.compare({**SMALL, "horizon": 1}, look, episodes=1)
    assert seen[0] == pytest.approx([0.43, 0.36, 0.21])
    assert np.mean(seen[1], axis=0) == pytest.approx([0.5, 0.78], abs=0.05)


@pytest.mark.parametrize("blind", [True, {"mean": [2, 12]}, {"max": 40, "cycle": 2}])
def test_nothing_tells_the_hidden_model(blind):
    hidden = [
        {"name": "low", "demand": {"kind": "poisson", "mean": 2}},
        {
            "demand": {"kind": "poisson", "mean": 9, "season": [1, 2, 1]},
            "supply": {"delay": [0.5, 0, 0.5]},
        },
    ]
    known = []
    for model in hidden:
        scenario = {**SMALL, "leadTime": 1, "blind": blind, **model}
        env = gymnasium.make(ID, scenario=scenario, belief=True).unwrapped
        check_env(env)
        told = [
            env.action_space,
            env.observation_space,
            env.scenario,
            env.reset(seed=1)[0].tolist(),
        ]

        def look(situation, told=told):
            if situation.period == 1:
                told.append([repr(situation.terms), situation.hints, situation.belief.ahead(1)])
            return 1

        def act(observations, told=told):
            told += [row for row in observations.tolist() if len(told) < 6]
            return np.ones(len(observations))

        fractile.compare(scenario, [look, fractile.Policy(act, belief=True)], episodes=1)
        known.append(told)
    assert len(known[0]) == 6
    assert known[0] == known[1]
