"""Times MDPax on one case, given as JSON, and prints the seconds and the optimal cost."""

import json
import sys
import time

import jax
from mdpax.problems.perishable_inventory import de_moor_single_product as de_moor
from mdpax.problems.perishable_inventory import hendrix_two_product as hendrix
from mdpax.solvers.relative_value_iteration import RelativeValueIteration
from mdpax.solvers.value_iteration import ValueIteration

EPSILON = 1e-4


def solve_de_moor(case: dict) -> float | None:
    problem = de_moor.DeMoorSingleProductPerishable(
        max_useful_life=case["shelfLife"],
        lead_time=case["leadTime"],
        wastage_cost=case["expiryCost"],
        issue_policy=case["issuing"],
    )
    ValueIteration(problem, gamma=0.99, epsilon=EPSILON, verbose=0).solve()
    # Its span test stops when the policy has settled, long before the values have.
    return None


def solve_hendrix(case: dict) -> float | None:
    config = hendrix.HendrixTwoProductPerishableConfig(
        max_useful_life=case["shelfLife"],
        max_order_quantity_a=5 * case["shelfLife"],
        demand_poisson_mean_b=1e-12,
        substitution_probability=0.0,
    )
    # MDPax has only the model with two products, so the second is never ordered or asked for.
    config.max_order_quantity_b = 0
    problem = hendrix.HendrixTwoProductPerishable(config)
    state = RelativeValueIteration(problem, epsilon=EPSILON, verbose=0).solve()
    return 5 - float(state.info.gain)


if __name__ == "__main__":
    # A problem built before this is in single precision, and may stall above the tolerance.
    jax.config.update("jax_enable_x64", True)
    case = json.loads(sys.argv[1])
    started = time.perf_counter()
    cost = solve_de_moor(case) if "issuing" in case else solve_hendrix(case)
    print(json.dumps({"seconds": time.perf_counter() - started, "cost": cost}))
