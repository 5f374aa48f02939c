from typing import Any

import pytest

import fractile

pd = pytest.importorskip("pandas")

DATES = pd.date_range("2025-01-06", periods=90)
SALES = pd.DataFrame(
    {"date": f"{date:%Y-%m-%d}", "item": item, "sales": units + day % 3}
    for day, date in enumerate(DATES)
    for item, units in [("tea", 20), ("jam", 5)]
)
LAST_WEEK = """
def forecast(history, future):
    week = history.groupby("item").tail(7).rename(columns={"sales": "sample"})
    return future[["item", "date"]].merge(week[["item", "sample"]], on="item")
"""


def fixed(history: Any, future: Any) -> Any:
    return future.assign(**{"0.1": 30, "q0.5": 40, "0.9": 50})


def test_quantiles_are_used_as_they_stand() -> None:
    result = fractile.forecast(SALES, horizon=1, forecaster=fixed)
    assert result["items"][0]["quantiles"] == [[30], [40], [50]]


def test_a_file_returns_samples_and_can_be_blended(tmp_path: Any) -> None:
    path = tmp_path / "model.py"
    path.write_text(LAST_WEEK)
    alone = fractile.forecast(SALES, horizon=1, quantiles=[0.01, 0.99], forecaster=str(path))
    assert alone["items"][0]["quantiles"] == [[20], [22]]

    path.write_text(LAST_WEEK.replace("tail(7)", "tail(7).assign(sales=100)"))
    blended = fractile.forecast(SALES, horizon=1, forecaster=f"auto+{path}")
    assert 20 < blended["items"][0]["means"][0] < 30


def test_a_missing_row_is_named() -> None:
    def only_tea(history: Any, future: Any) -> Any:
        return fixed(history, future[future["item"] == "tea"])

    with pytest.raises(fractile.AgentError, match='no number for "jam" on 2025-04-06'):
        fractile.forecast(SALES, horizon=1, forecaster=only_tea)
