import os
import sys
from pathlib import Path

import pytest
from shared import BAKERY, command, printed

import fractile

RULE = """
import os
from helper import THRESHOLD

print("loading")

def order(situation, threshold=THRESHOLD):
    if situation.period == 1:
        os.write(1, b"noise")
    return max(0, situation.belief.quantile(threshold) - situation.stock)
"""
CLASS = """
class Agent:
    def __init__(self, level=7):
        self.next = level

    def observe(self, observation):
        self.next = observation.sales

    def order(self, situation):
        return self.next
"""


@pytest.fixture(autouse=True)
def files(in_an_empty_folder_without_node):
    Path("my agents").mkdir()
    Path("my agents/helper.py").write_text("THRESHOLD = 0.8")
    Path("my agents/rule.py").write_text(RULE)
    Path("memory.py").write_text(CLASS)


def test_files_play_under_a_python_that_has_no_packages():
    agents = "my agents/rule.py,percentile:threshold=0.8,./memory.py:level=6,base-stock:level=6"
    bare = {**os.environ, "FRACTILE_PYTHON": os.path.realpath(sys.executable)}
    result = printed("compare", "paper", "--agents", agents, "--episodes", 30, env=bare)
    rule, percentile, memory, base_stock = result["agents"]
    assert rule["exactCost"] == pytest.approx(percentile["exactCost"], rel=1e-12)
    assert (memory["exactCost"], memory["meanCost"]) == (None, base_stock["meanCost"])


def test_a_sweep_varies_a_files_option_and_threads_change_nothing():
    vary = {"agents.rule.threshold": [0.6, 0.9]}
    one, two = (
        fractile.sweep("paper", vary, [Path("my agents/rule.py")], episodes=10, threads=threads)
        for threads in (1, 2)
    )
    assert one == two
    assert one["points"][1]["agents"][0]["exactCost"] == pytest.approx(121.951, abs=1e-3)


def test_verify_finds_state_outside_the_instance():
    assert printed("verify", "./memory.py", "--runs", 3)["passed"]
    leak = "calls = []\ndef order(situation):\n    calls.append(1)\n    return len(calls) // 5"
    Path("leak.py").write_text(leak)
    checks = fractile.verify("leak.py", runs=3)["checks"]
    assert next(check["name"] for check in checks if not check["passed"]) == "isolation"


def test_a_backtest_plays_a_file():
    agents = "my agents/rule.py,percentile:threshold=0.8"
    result = printed("backtest", BAKERY, "--holding", 1, "--shortage", 4, "--agents", agents)
    costs = {agent["label"]: agent["totalCost"] for agent in result["agents"]}
    assert costs["rule"] == costs["percentile:threshold=0.8"]


def test_the_file_that_new_writes_is_the_percentile_policy():
    assert command("new", "agent", "bold.py").returncode == 0
    agents = ["bold.py", "percentile:threshold=0.8"]
    own, built_in = fractile.compare("paper", agents, episodes=5)["agents"]
    assert own["exactCost"] == pytest.approx(built_in["exactCost"], rel=1e-12)


@pytest.mark.parametrize(
    ("code", "status", "messages"),
    [
        (
            "def order(situation):\n    return {1: 0}[situation.period]",
            1,
            ["period 2", "seed 9", "KeyError", 'bad.py", line 2, in order'],
        ),
        ("def order(situation)\n    return 1", 2, ["bad.py, line 1"]),
        ("import no_such_module", 2, ['"no_such_module"', "FRACTILE_PYTHON"]),
        ("level = 3", 2, ["defines no agent"]),
        ("raise OSError('no table')", 1, ["while it was loaded", "no table"]),
        ("import sys\ndef order(situation): sys.exit(0)", 1, ["SystemExit"]),
        ("import os\ndef order(situation): os._exit(0)", 1, ["Python ended"]),
        ("def order(situation): return input()", 1, ["EOFError"]),
    ],
)
def test_a_failure_gets_one_message(code, status, messages):
    Path("bad.py").write_text(code)
    done = command("compare", "paper", "--agents", "bad.py", "--seed", 9, "--json")
    assert (done.returncode, done.stdout) == (status, "")
    assert [message for message in messages if message not in done.stderr] == []
    assert "_server.py" not in done.stderr and ".js" not in done.stderr


def test_a_missing_python_is_named():
    settings = {**os.environ, "FRACTILE_PYTHON": "no-such-python"}
    done = command("compare", "paper", "--agents", "memory.py", env=settings)
    assert done.returncode == 2
    assert 'Cannot start Python as "no-such-python"' in done.stderr
