"""The peer that a data scientist would build: one LightGBM quantile model across all items.

It is fitted once, on the periods before the window, and sees demand in full throughout.
Usage: peer.py SALES.csv FIRST_DATE SHORTAGE [DRIVER,DRIVER]. The file's first four columns are the
date, two keys and the sales. It prints the mean cost and the seconds taken, as JSON.
"""

import json
import sys
import time

import lightgbm
import numpy as np
import pandas as pd

SETTINGS = {
    "objective": "quantile",
    "learning_rate": 0.05,
    "min_data_in_leaf": 50,
    "num_threads": 1,
    "deterministic": True,
    "verbose": -1,
}
TREES = 400


def features_of(table: pd.DataFrame, drivers: list[str]) -> tuple[pd.DataFrame, pd.Series]:
    """What is known of each row before its period, and the average that scales its sales."""
    date, store, product, sales = (table[name] for name in table.columns[:4])
    item = [store, product]
    weekday = [*item, date.dt.day_of_week]
    daily = date.dt.day_of_week.nunique() > 1

    def before(values: pd.Series, keys: list, length: int, statistic: str) -> pd.Series:
        return values.groupby(keys).transform(
            lambda own: own.shift().rolling(length, min_periods=1).agg(statistic)
        )

    scale = before(sales, weekday, 6 if daily else 13, "mean") + 1
    ratio = (sales + 1) / scale
    features = {
        "scale": scale,
        "product": product.astype("category"),
        "weekday": date.dt.day_of_week,
        "spread": before(ratio, item, 28, "std"),
        "largest": before(sales, weekday, 6, "max") / scale,
        "median": before(sales, weekday, 6, "median") / scale,
        "last week": before(sales, weekday, 1, "mean") / scale,
        **{f"ratio {length}": before(ratio, item, length, "mean") for length in (1, 3, 7)},
    }
    for name in drivers:
        features[name] = table[name]
        features[f"{name} change"] = table[name] - before(table[name], item, 13, "mean")
    return pd.DataFrame(features), scale


def main(path: str, first: str, shortage: str, drivers: str = "") -> None:
    started = time.perf_counter()
    table = pd.read_csv(path, parse_dates=[0])
    table = table.sort_values(table.columns[0], kind="stable")
    features, scale = features_of(table, drivers.split(",") if drivers else [])
    sales, played = table.iloc[:, 3], table.iloc[:, 0] >= first
    known = ~played & scale.notna()
    data = lightgbm.Dataset(features[known], (sales / scale)[known], weight=scale[known])
    underage = float(shortage)
    model = lightgbm.train({**SETTINGS, "alpha": underage / (underage + 1)}, data, TREES)
    orders = (model.predict(features[played]) * scale[played]).fillna(0).clip(lower=0).round()
    cost = np.maximum(orders - sales[played], underage * (sales[played] - orders))
    print(json.dumps({"cost": cost.mean(), "seconds": time.perf_counter() - started}))


if __name__ == "__main__":
    main(*sys.argv[1:])
