"""If either process dies, or on Ctrl-C, the other ends and nothing is left running."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import gymnasium
import psutil
import pytest
from shared import ID, SMALL

import fractile

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals.")

STUCK = "def order(situation):\n    open('started/flag', 'w').close()\n    while True: pass\n"
BUSY = "fractile.compare('paper', ['myopic'], episodes=10**9, episode_costs='started/costs.csv')"
SPREAD = """
import concurrent.futures, fractile
def rule(situation):
    open('started/flag', 'w').close()
    return 1
threads = concurrent.futures.ThreadPoolExecutor(1)
fractile.sweep('paper', {'horizon': [2, 3]}, rule, executor=threads, episodes=10**9)
"""
RUNS = {
    "a busy engine": ["-c", f"import fractile; {BUSY}"],
    "a stuck function": ["-c", "import fractile, stuck; fractile.compare('paper', stuck.order)"],
    "a stuck file": ["-c", "import fractile; fractile.compare('paper', 'stuck.py')"],
    "a sweep on threads": ["-c", SPREAD],
    "the command line": ["-m", "fractile", "compare", "paper", "--agents", "stuck.py"],
}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
@pytest.mark.parametrize("name", RUNS)
def test_nothing_outlives_the_caller(name, ending):
    Path("stuck.py").write_text(STUCK)
    Path("started").mkdir()
    caller = subprocess.Popen(
        [sys.executable, *RUNS[name]],
        stderr=subprocess.DEVNULL,
        # A job in the background inherits a SIGINT that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until(lambda: os.listdir("started"))
        children = psutil.Process(caller.pid).children(recursive=True)
        assert children
        caller.send_signal(getattr(signal, ending))
        assert caller.wait(timeout=60) != 0
        wait_until(lambda: all(map(has_ended, children)))
    finally:
        caller.kill()


def new_children(before):
    return [child for child in psutil.Process().children() if child not in before]


def test_the_engines_death_is_one_exception():
    before = psutil.Process().children()

    def killer(situation):
        for engine in new_children(before):
            engine.kill()
        return 0

    with pytest.raises(fractile.EngineError, match="ended unexpectedly"):
        fractile.compare(SMALL, [killer])
    assert new_children(before) == []


def test_an_environment_goes_on_after_its_engine_died():
    env, other = gymnasium.make(ID).unwrapped, gymnasium.make(ID).unwrapped
    for one in (env, other):
        one.reset(seed=1)
        one.step(5)
    expected = other.step(4)[0].tolist()
    env._batch._engine.process.kill()
    assert env.step(4)[0].tolist() == expected


def test_closing_or_dropping_the_last_environment_ends_the_engine():
    code = f"""
import fractile, gc, gymnasium, psutil
count = lambda: len(psutil.Process().children())
first, second = gymnasium.make({ID!r}), gymnasium.make_vec({ID!r}, 4)
first.close()
print(count())
second.close()
print(count())
gymnasium.make({ID!r}).reset()
gc.collect()
print(count())
"""
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"1", b"0", b"0"]
