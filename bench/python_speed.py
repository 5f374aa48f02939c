"""The speed of the Python package, beside Gymnasium's CartPole. Run `npm run bench -- python`."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import gymnasium
import numpy as np

import fractile

INVENTORY = "fractile/Inventory-v0"
ROUNDS = 5
FIRST_RESET = f"import fractile, gymnasium; gymnasium.make({INVENTORY!r}).reset(seed=1)"


def seconds_of(work: Callable[[], object]) -> float:
    """The median of several runs, after one that warms up."""
    times = []
    for _ in range(ROUNDS + 1):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times[1:])


def single_rate(name: str, steps: int = 20_000) -> float:
    with gymnasium.make(name) as env:
        actions = [env.action_space.sample() for _ in range(steps)]
        env.reset(seed=1)

        def play() -> None:
            for action in actions:
                _, _, terminated, truncated, _ = env.step(action)
                if terminated or truncated:
                    env.reset()

        return steps / seconds_of(play)


def vector_rate(count: int, episodes: int = 40, **settings: Any) -> float:
    """The step that resets the environments takes its time, and is not counted as a step."""
    envs = gymnasium.make_vec(INVENTORY, count, **settings)
    horizon = fractile.load_scenario("paper")["horizon"]
    actions = np.random.default_rng(1).integers(8, size=(horizon + 1, count))
    envs.reset(seed=1)

    def play() -> None:
        for _ in range(episodes):
            for row in actions:
                envs.step(row)

    rate = count * horizon * episodes / seconds_of(play)
    envs.close()
    return rate


def careful(situation: fractile.Situation) -> int:
    return max(0, situation.belief.quantile(0.8) - situation.stock)


def main() -> None:
    cart_pole = single_rate("CartPole-v1")
    rates = {
        "One CartPole": cart_pole,
        "One environment": single_rate(INVENTORY),
        "1,024 environments": vector_rate(1024),
        "1,024 environments, with beliefs": vector_rate(1024, belief=True),
    }
    for name, rate in rates.items():
        print(f"{name:38}{rate:12,.0f} steps a second, {rate / cart_pole:6.2f} × CartPole")

    def python(code: str) -> Callable[[], object]:
        return lambda: subprocess.run([sys.executable, "-c", code], check=True)

    def compare(agent: object) -> Callable[[], object]:
        return lambda: fractile.compare("paper", agents=[agent], episodes=1000)

    pairs = {
        "Import and the first reset": (
            python(FIRST_RESET),
            python("import gymnasium; gymnasium.make('CartPole-v1').reset(seed=1)"),
            "CartPole",
        ),
        "A rule's exact cost and 1,000 episodes": (
            compare(careful),
            compare("percentile:threshold=0.8"),
            "the same rule built in",
        ),
    }
    for name, (work, baseline, other) in pairs.items():
        own = seconds_of(work)
        print(f"{name:38}{own:12.2f} s, {own / seconds_of(baseline):.1f} × {other}")


if __name__ == "__main__":
    main()
