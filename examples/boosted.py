"""A forecaster of the whole shop: LightGBM's quantiles, learned across all items.

    pip install lightgbm pandas
    fractile backtest examples/bakery.csv --items examples/bakery-items.csv \
        --forecaster examples/boosted.py
"""

import lightgbm
import numpy as np
import pandas as pd

LEVELS = [0.1, 0.5, 0.8, 0.95]
WINDOWS = [1, 7, 28]
NOT_DRIVERS = ["item", "date", "category", "sales", "sold_out"]


def features(rows: pd.DataFrame, recent: pd.DataFrame, ahead: pd.Series) -> pd.DataFrame:
    """The recent sales are relative to the longest window's, so that items can share trees."""
    drivers = rows.drop(columns=NOT_DRIVERS, errors="ignore")
    known = {"ahead": ahead, "weekday": rows.date.dt.weekday, "level": recent[WINDOWS[-1]]}
    relative = recent.div(recent[WINDOWS[-1]], axis=0)
    return pd.concat([relative, drivers, pd.DataFrame(known)], axis=1)


def forecast(history: pd.DataFrame, future: pd.DataFrame, horizon: int) -> pd.DataFrame:
    # A sell-out is taken for demand here. `history.sold_out` would let a model do better.
    sales = history.groupby("item").sales
    means = {size: sales.rolling(size, min_periods=1).mean().droplevel(0) for size in WINDOWS}
    recent = pd.DataFrame(means).sort_index() + 0.5

    # Each past period is forecast once, from a random distance.
    ahead = pd.Series(np.random.default_rng(1).integers(1, horizon + 1, len(history)))
    usable = sales.cumcount() >= ahead
    origins = recent.iloc[(history.index - ahead)[usable]].set_axis(history.index[usable])
    examples = features(history[usable], origins, ahead[usable])
    targets = history.sales[usable] / origins[WINDOWS[-1]]

    latest = recent.groupby(history["item"]).last().loc[future["item"]].set_axis(future.index)
    coming = features(future, latest, future.groupby("item").cumcount() + 1)
    result = future[["item", "date"]].copy()
    for level in LEVELS:
        settings = {"objective": "quantile", "alpha": level, "num_leaves": 8, "verbose": -1}
        data = lightgbm.Dataset(examples.to_numpy(), targets)
        model = lightgbm.train({**settings, "num_threads": 1}, data, num_boost_round=50)
        result[level] = model.predict(coming.to_numpy()) * latest[WINDOWS[-1]]
    return result
