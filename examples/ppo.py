"""Trains PPO on the paper's case, and measures its exact distance from the optimum.

It needs Stable-Baselines3: pip install "./python[sb3]"
Usage: python examples/ppo.py [STEPS] [SEED]
"""

import sys
import time

import numpy as np
import torch
from numpy.typing import NDArray
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import VecNormalize

import fractile
from fractile.sb3 import InventoryVecEnv


def train(steps: int, seed: int) -> fractile.Policy:
    shops = InventoryVecEnv(256, "paper", belief=True)
    scaled = VecNormalize(shops)
    model = PPO(
        "MlpPolicy",
        scaled,
        n_steps=40,
        batch_size=1024,
        n_epochs=5,
        learning_rate=lambda share_left: 2e-3 * share_left,
        gamma=1.0,
        gae_lambda=0.5,
        seed=seed,
        device="cpu",
    )
    model.learn(steps)
    shops.close()

    def ppo(observations: NDArray[np.float32]) -> NDArray[np.int64]:
        return model.predict(scaled.normalize_obs(observations), deterministic=True)[0]

    return fractile.Policy(ppo, belief=True)


def main(steps: int = 4_000_000, seed: int = 1) -> None:
    torch.set_num_threads(1)
    started = time.process_time()
    policy = train(steps, seed)
    print(f"Trained for {steps:,} steps, in {time.process_time() - started:.0f} s of CPU time.")
    result = fractile.compare("paper", agents=["optimal", "pt-opt", policy, "myopic"])
    for agent in result["agents"]:
        is_exact = agent["exactCost"] is not None
        cost, kind = (agent["exactCost"], "exact") if is_exact else (agent["meanCost"], "simulated")
        print(f"{agent['name']:8} {kind} cost {cost:.3f}, gap {agent['gap']:.2%}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
