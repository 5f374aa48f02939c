import datetime
import math
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from shared import BAKERY, SMALL, careful, command, percentile, printed

import fractile

COSTS = {"holding": 1, "shortage": 4}
VARY = {"costs.shortage": np.array([2, 3.5]), "leadTime": range(2)}


def test_results_are_what_the_commands_print():
    assert fractile.solve("paper") == printed("solve", "paper")
    assert fractile.compare("paper", episodes=9) == printed("compare", "paper", "--episodes", 9)
    assert fractile.inspect(BAKERY) == printed("inspect", BAKERY)
    flags = ["--holding", 1, "--shortage", 4, "--lead-time", 2]
    assert fractile.recommend(BAKERY, **COSTS, lead_time=2) == printed("recommend", BAKERY, *flags)
    assert fractile.export("paper") == command("export", "paper").stdout


def test_a_recorded_order_is_open_until_it_is_received(tmp_path):
    shop = tmp_path / "shop.yaml"
    placed = fractile.recommend(BAKERY, **COSTS, lead_time=2, save=shop, record=True)
    [order] = placed["purchaseOrders"]
    assert len(fractile.orders(shop)["openOrders"]) == len(order["lines"]) > 0
    assert fractile.orders(shop, receive=order["number"])["openOrders"] == []


def test_a_misspelt_option_warns_at_the_callers_line():
    with pytest.warns(UserWarning, match='Did you mean "time_limit"') as caught:
        fractile.compare(SMALL, episodes=1, time_limt=5)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "options",
    [
        {"episodes": 0},
        {"episodes": "many"},
        {"time_limit": math.nan},
        {"agents": [3]},
        {"agents": [None]},
        {"agents": ["optimum"]},
        {"agents": [{"agent": "myopic", "options": 3}]},
        {"csv": 5},
        {"agents": {"mine": careful}},
        {"seed": object()},
    ],
)
def test_a_bad_option_is_bad_input(options):
    with pytest.raises(fractile.InputError):
        fractile.compare(SMALL, **options)


@pytest.mark.skipif(not Path("/dev/stdout").exists(), reason="There is no such file here.")
def test_the_engines_own_output_is_refused_as_a_file():
    with pytest.raises(fractile.InputError, match="Give another file"):
        fractile.compare(SMALL, csv="/dev/stdout")


def test_a_data_frame_reads_as_its_file():
    frame = pd.read_csv(BAKERY, skiprows=1)
    expected = fractile.fit(BAKERY)["items"]
    dated = frame.assign(date=pd.to_datetime(frame["date"])).convert_dtypes()
    for sales in (frame, dated.set_index(["date", "item"]), dated.to_dict("records")):
        assert fractile.fit(sales)["items"] == expected


def test_the_stock_may_be_a_data_frame_too():
    stock = pd.DataFrame({"item": ["Baguette"], "stock": [10]})
    stock.to_csv("stock.csv", index=False)
    given, read = (fractile.recommend(BAKERY, **COSTS, stock=one) for one in (stock, "stock.csv"))
    assert given["items"] == read["items"] != fractile.recommend(BAKERY, **COSTS)["items"]


def test_a_series_and_a_pivot_table_are_sales_too():
    days = pd.date_range("2025-03-03", periods=28, tz="Asia/Tokyo")
    series = pd.Series(np.arange(28) % 5 + 3, index=days)
    assert fractile.inspect(series)["periods"] == 28
    wide = pd.DataFrame({("sales", "Rye"): series, ("sales", "Wheat"): series + 1})
    orders = fractile.recommend(wide, **COSTS)
    assert [item["item"] for item in orders["items"]] == ["Rye", "Wheat"]
    assert orders["orderDate"] == "2025-03-31"


@pytest.mark.parametrize(
    ("scale", "terms"),
    [
        (1, {"lead_time": 2}),
        (1, {"order_days": ["tue", "fri"], "delivery_days": ["mon", "wed"], "lead_time": 1}),
        (0.037, {"lead_time": 1, "pack_size": 0.1}),
        (1000, {"lead_time": 1, "shelf_life": 3}),
    ],
)
def test_a_rule_in_a_backtest_orders_as_the_same_rule_built_in(scale, terms):
    days = pd.date_range("2025-03-03", periods=70)
    sales = np.random.default_rng(1).poisson(20, 70) * scale
    frame = pd.DataFrame({"date": days, "item": "Rye", "sales": sales.round(3)})
    agents = [percentile, "percentile:threshold=0.8"]
    start = datetime.date(2025, 4, 28)
    result = fractile.backtest(frame, **COSTS, **terms, agents=agents, from_=start)
    orders = {agent["label"]: agent["items"][0]["orders"] for agent in result["agents"]}
    assert result["from"] == "2025-04-28"
    assert orders["percentile"] == orders["percentile:threshold=0.8"]
    assert sum(orders["percentile"]) > 0


def swept(executor, rule=careful, **options):
    agents = ["optimal", rule]
    return fractile.sweep(SMALL, VARY, agents, executor=executor, episodes=20, **options)


def test_a_sweep_on_a_dask_cluster_equals_a_plain_one():
    def rule(situation):
        return careful(situation)

    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **settings) as cluster, Client(cluster) as client:
        spread = swept(client.get_executor(), rule, csv="spread.csv")
    assert (len(spread["points"]), spread["complete"]) == (4, True)
    assert spread == swept(None, rule, csv="plain.csv")
    assert Path("spread.csv").read_text() == Path("plain.csv").read_text()


def test_a_sweep_on_the_standard_executors_equals_a_plain_one():
    with ProcessPoolExecutor(2, get_context("spawn")) as processes:
        assert swept(processes) == swept(None)
    vary = {"horizon": [3, math.inf], "costs.fixed": [0, 1]}
    shop = {**SMALL, "discount": 0.5}
    with ThreadPoolExecutor(2) as threads:
        spread = fractile.sweep(shop, vary, executor=threads, episodes=5)
    assert spread == fractile.sweep(shop, vary, episodes=5)


def test_a_failing_point_is_named():
    failing = pytest.raises(fractile.AgentError, match=r"leadTime=1.*ordered -1")
    with ThreadPoolExecutor(1) as threads, failing:
        swept(threads, lambda situation: -situation.lead_time)


def test_options_are_named_as_in_python():
    with pytest.warns(UserWarning, match='"frm", and ignores it. Did you mean "from_"'):
        fractile.backtest(BAKERY, **COSTS, frm="2025-01-01")
    with pytest.warns(UserWarning, match='"xyZzy".*Choose from gap, .*time_limit'):
        fractile.solve(SMALL, xyZzy=1)
    with pytest.raises(fractile.InputError, match="The option lead_time is"):
        fractile.recommend(BAKERY, **COSTS, lead_time=-1)


def test_results_have_the_fields_of_their_types():
    result = fractile.compare(SMALL, episodes=2, regret=True)
    assert result.keys() <= fractile.types.Comparison.__annotations__.keys()
    assert result["agents"][1].keys() <= fractile.types.AgentResult.__annotations__.keys()


def test_results_become_flat_data_frames():
    result = swept(None, regret=True)
    frame, regret = fractile.to_frame(result), fractile.to_frame(result, "regret")
    last = result["points"][-1]["agents"][-1]
    assert (len(frame), len(regret)) == (4 * 2, 4 * 2 * 6)
    columns = ["costs.shortage", "label", "costParts.holding", "difference.high"]
    expected = [3.5, "careful", last["costParts"]["holding"], last["difference"]["interval"][1]]
    assert frame.iloc[-1][columns].tolist() == expected
    assert regret.iloc[-1][["period", "mean"]].tolist() == [6, last["regret"]["mean"][-1]]

    scores = fractile.suite({"scenarios": [SMALL, "paper"]}, ["myopic"], episodes=2)
    assert fractile.to_frame(scores, "scenarios")["scenario"].tolist() == ["scenario 1", "paper"]
    replay, orders = fractile.backtest(BAKERY, **COSTS), fractile.recommend(BAKERY, **COSTS)
    frames = [frame, *map(fractile.to_frame, (scores, replay, orders, fractile.solve(SMALL)))]
    frames += [fractile.to_frame(replay, table) for table in ("items", "orders")]
    assert len(frames[-2]) == len(replay["agents"]) * len(orders["items"])
    cells = [cell for one in frames for cell in one.to_numpy().ravel()]
    assert not any(isinstance(cell, (list, dict)) for cell in cells)
