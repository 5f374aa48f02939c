import json
import subprocess
import sys
from pathlib import Path

from fractile._engine import command_for

ID = "fractile/Inventory-v0"
REPOSITORY = Path(__file__).parents[2]
BAKERY = REPOSITORY / "examples/bakery.csv"

CHAIN = {"kind": "markov", "transition": [[0.6, 0.3, 0.1], [0.2, 0.5, 0.3], [0.1, 0.3, 0.6]]}
SMALL = {"horizon": 6, "costs": {"order": 1, "holding": 0.5, "shortage": 3}, "demand": CHAIN}
#: Between them they have every part of an observation and every kind of ending.
SHOPS = {
    "chain": SMALL,
    "perishable": {**SMALL, "leadTime": 2, "shelfLife": 2, "issuing": "lifo"},
    "packs": {**SMALL, "packSize": 2, "orderPeriods": {"every": 2, "on": [1]}, "capacity": 6},
    "backorders": {**SMALL, "backorders": True, "leadTime": 1, "discount": 0.9},
    "endless": {**SMALL, "horizon": "infinite", "discount": 0.5},
}


def careful(situation):
    return max(0, situation.belief.quantile(0.8) - situation.stock)


def percentile(situation, threshold=0.8):
    if situation.periods_left <= situation.lead_time or situation.max_order == 0:
        return 0
    return situation.belief.shortfall(situation).quantile(threshold)


def command(*words, **settings):
    line = [sys.executable, "-m", "fractile", *map(str, words)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=120, **settings)


def printed(*words, **settings):
    done = command(*words, "--json", **settings)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def in_typescript(code):
    """What the code prints as JSON, with the TypeScript library as `library`."""
    node, index = command_for("index")
    source = f"import * as library from {json.dumps(Path(index).as_uri())};\n{code}"
    return json.loads(subprocess.check_output([node, "--input-type=module", "-e", source]))
