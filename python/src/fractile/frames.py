"""Results as flat pandas data frames."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    import pandas

Row = dict[str, Any]

#: The lists that hold a result's runs, and the column that names each.
_RUNS = {"points": None, "scenarios": "scenario"}
#: The lists that make a result's usual table, of which the first that it has is taken.
_USUAL = ("agents", "items", "checks", "openOrders")


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(one, Mapping) for one in value)


def _flat(record: Mapping[str, Any], prefix: str = "") -> Row:
    """The single values. An interval gives two, notes are joined, and other lists are left out."""
    row: Row = {}
    for key, value in record.items():
        name = prefix + key
        if key.lower().endswith("interval"):
            stem = name[: -len("interval")]
            ends = ("Low", "High") if key != "interval" else ("low", "high")
            row |= {stem + end: at for end, at in zip(ends, value or (None, None), strict=True)}
        elif isinstance(value, Mapping):
            row |= _flat(value, f"{name}.")
        elif not isinstance(value, list):
            row[name] = value
        elif key in ("notes", "warnings", "cautions"):
            row[name] = " ".join(one if isinstance(one, str) else str(one) for one in value)
    return row


def _children(record: Mapping[str, Any]) -> Iterator[tuple[Row, Mapping[str, Any]]]:
    """The records one level down, each with the columns that say which it is."""
    for key, column in {**_RUNS, "agents": "agent", "items": "item"}.items():
        for child in record.get(key) or []:
            if isinstance(child, Mapping):
                name = child.get("label", child.get("item", child.get("name")))
                yield ({column: name} if column else dict(child["values"])), child


def _rows(record: Mapping[str, Any], table: str, leading: Row) -> Iterator[Row]:
    """The rows of this table, from the highest level that has it."""
    found = record.get(table)
    if found is None:
        for columns, child in _children(record):
            yield from _rows(child, table, leading | columns)
    elif _is_rows(found):
        yield from (leading | _flat(one) for one in found)
    elif isinstance(found, list):
        yield from (leading | {"period": at + 1, table: one} for at, one in enumerate(found))
    elif isinstance(found, Mapping):
        series = {key: value for key, value in found.items() if isinstance(value, list)}
        titles = ["period" if key == "periods" else key for key in series]
        for values in zip(*series.values(), strict=False):
            yield leading | _flat(found) | _flat(dict(zip(titles, values, strict=True)))


def to_frame(result: Mapping[str, Any], table: str | None = None) -> "pandas.DataFrame":
    """A result as a data frame with one value in each cell.

    By default it has a row for each agent, item or check, and in a sweep for each point and agent.
    `table` names another list of the result, such as "regret", "items" or "scenarios".
    """
    try:
        import pandas
    except ImportError:
        raise InputError('Data frames need pandas. Install it with "pip install pandas".') from None
    if table is None and "points" in result:
        table = "agents"
    table = table or next((key for key in _USUAL if key in result), None)
    if table is None:
        return pandas.DataFrame([_flat(result)])
    if table in _RUNS and table in result:
        result, table = {table: result[table]}, "agents"
    rows = list(_rows(result, table, {}))
    if not rows and table not in result:
        hint = " Run it with regret=True." if table == "regret" else " Name one of its lists."
        raise InputError(f'This result has no table "{table}".{hint}')
    return pandas.DataFrame(rows)
