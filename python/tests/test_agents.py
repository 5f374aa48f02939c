import dataclasses
import math
import random
import threading
import traceback

import gymnasium
import numpy as np
import pytest
from shared import ID, SHOPS, SMALL, careful, percentile

import fractile


def results(scenario, *agents, episodes=40):
    return fractile.compare(scenario, agents=list(agents), episodes=episodes)["agents"]


def test_a_rule_has_the_exact_cost_of_the_same_rule_built_in():
    own, built_in = results("paper", careful, "percentile:threshold=0.8")
    assert own["name"] == "careful"
    assert own["exactCost"] == pytest.approx(built_in["exactCost"], rel=1e-12)
    assert own["meanCost"] == built_in["meanCost"]


@pytest.mark.parametrize("name", SHOPS)
def test_a_rule_sees_every_term(name):
    choice = {"agent": percentile, "options": {"threshold": 0.7}, "name": "mine"}
    own, built_in = results(SHOPS[name], choice, "percentile:threshold=0.7")
    assert own["label"] == "mine:threshold=0.7"
    assert own["exactCost"] == pytest.approx(built_in["exactCost"], rel=1e-6)
    assert own["meanCost"] == built_in["meanCost"]


def test_a_distribution_too_wide_to_send_gives_the_same_orders():
    wide = {**SMALL, "horizon": 2, "demand": {"kind": "uniform", "min": 0, "max": 600}}
    own, built_in = results(wide, percentile, "percentile:threshold=0.8")
    assert own["exactCost"] == pytest.approx(built_in["exactCost"], rel=1e-12)


def test_a_belief_answers_as_the_matrix_says():
    seen = []

    def look(situation):
        belief = situation.belief.after(1, sold_out=False)
        short = belief.shortfall(dataclasses.replace(situation, stock=1))
        seen[:] = [*belief.probabilities, belief.mean(), belief.cumulative(1), short.mean()]
        seen.extend([belief.quantile(0), belief.quantile(0.7), belief.quantile(1)])
        return 0

    results(SMALL, look)
    assert seen == pytest.approx([0.2, 0.5, 0.3, 1.1, 0.7, 0.1, 0, 1, 2])
    with pytest.raises(fractile.AgentError, match=r"quantile\(80\) is no probability"):
        results(SMALL, lambda situation: situation.belief.quantile(80))


def test_an_agent_may_keep_a_belief_while_the_engine_forgets_others():
    class Keeper:
        first = None

        def order(self, situation):
            self.first = self.first or situation.belief
            for stock in range(100):
                self.first.shortfall(dataclasses.replace(situation, stock=stock + situation.period))
            return self.first.quantile(0.5)

    wide = {**SMALL, "horizon": 40, "demand": {"kind": "uniform", "min": 0, "max": 600}}
    own, built_in = results(wide, Keeper, "constant-order:quantity=300", episodes=1)
    assert own["meanCost"] == built_in["meanCost"]


def test_an_option_is_tuned():
    def level(situation, level=fractile.Tune(0, 8)):  # noqa: B008
        return max(0, level - situation.stock)

    own, built_in = results(SMALL, level, "base-stock")
    assert own["options"] == built_in["options"]


class Replacer:
    """Orders what it sold last, and 2 in its first period."""

    def __init__(self):
        self.sold = [2]
        self.lock = threading.Lock()

    def observe(self, observation):
        self.sold.append(observation.sales)

    def order(self, situation):
        assert len(self.sold) == situation.period
        return self.sold[-1]


def test_an_object_with_memory_is_simulated_and_starts_each_episode_afresh():
    instance, made, rule = results(
        SMALL, Replacer(), Replacer, lambda situation: max(0, 2 - situation.stock)
    )
    assert instance["exactCost"] is None
    assert instance["meanCost"] == made["meanCost"] == rule["meanCost"]


def test_chance_gets_no_exact_cost_and_follows_the_seed():
    def lucky(situation):
        return situation.random.randrange(3)

    first, impure = results(SMALL, lucky, lambda situation: random.randrange(3))
    assert first["exactCost"] is None
    assert first["meanCost"] == results(SMALL, lucky)[0]["meanCost"]
    assert impure["exactCost"] is None
    assert "not a pure function" in impure["notes"][0]


def scramble(observations):
    """Its order depends on every entry of the observation."""
    weights = np.arange(observations.shape[1]) * 2 + 1
    return (np.floor(observations.astype(float) * 7 + 0.3) @ weights // 3 % 3).astype(int)


@pytest.mark.parametrize("belief", [False, True])
@pytest.mark.parametrize("name", SHOPS)
def test_a_policy_has_the_exact_cost_that_it_earns_in_the_environment(name, belief):
    sizes = []

    def policy(observations):
        sizes.append(len(observations))
        return scramble(observations)

    [own] = results(SHOPS[name], fractile.Policy(policy, belief=belief), episodes=1000)
    assert max(sizes) >= 500
    assert abs(own["exactCost"] - own["meanCost"]) < 4 * own["standardError"]

    envs = gymnasium.make_vec(ID, 10_000, scenario=SHOPS[name], belief=belief)
    observations, _ = envs.reset(seed=1)
    ended = False
    while not ended:
        observations, _, terminated, truncated, _ = envs.step(scramble(observations))
        ended = terminated[0] or truncated[0]
    costs = envs.true_costs()
    assert abs(own["exactCost"] - costs.mean()) < 4 * costs.std() / math.sqrt(len(costs))


def test_a_random_policy_is_simulated_whatever_it_claims():
    class Model:
        def predict(self, observations, deterministic):
            return np.random.default_rng().integers(3, size=len(observations)), None

    honest, silent = results(SMALL, fractile.Policy(Model(), deterministic=False), Model())
    assert honest["exactCost"] is silent["exactCost"] is None


def test_an_exception_comes_with_its_traceback_seed_and_period():
    def fragile(situation):
        return 1 // (3 - situation.period) ** 2

    with pytest.raises(fractile.AgentError, match=r"period 3 .*seed 42.*ZeroDivision") as caught:
        fractile.compare(SMALL, [fragile], seed=42)
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
    assert "in fragile" in "".join(traceback.format_exception(caught.value))


@pytest.mark.parametrize("order", [-1, 0.5, math.nan, None, "3", True, [1, 2, 3]])
def test_an_impossible_order_is_refused(order):
    with pytest.raises(fractile.AgentError, match="An order is a whole number"):
        results(SMALL, lambda situation: order)


def test_an_order_may_be_a_numpy_number_and_an_agent_may_print(capsys):
    def talker(situation):
        print('{"result": 5}')
        return np.array([careful(situation)], dtype=np.int32)

    own, quiet = results(SMALL, talker, lambda situation: np.int64(careful(situation)))
    assert own["exactCost"] == quiet["exactCost"] > 0
    assert capsys.readouterr().out.startswith('{"result": 5}\n')


def test_verify_passes_a_sound_agent_and_names_one_cause_for_another():
    assert fractile.verify(percentile, runs=4, scope="extended")["passed"]
    checks = fractile.verify(lambda situation: random.randrange(50), runs=4)["checks"]
    [failed] = [check for check in checks if not check["passed"] and not check.get("skipped")]
    assert failed["name"] == "determinism"
    assert "situation.random" in failed["message"]
