"""The types of what only Python has. Those of the commands are in `fractile.types`."""

import os
from collections.abc import Mapping
from typing import Any, TypedDict

#: A bundled name, a file, or a dict with the fields of a file.
Scenario = str | os.PathLike[str] | Mapping[str, Any]
Suite = Scenario
#: A file, a pandas data frame, or a list with a dict for each row.
Table = Any


class EnvironmentOptions(TypedDict, total=False):
    #: The observation ends with the probabilities of this period's demand.
    belief: bool
    #: With an infinite horizon, an episode is truncated after so many periods.
    periods: int | None
    #: Actions are real numbers, which are rounded to whole orders.
    continuous: bool
    #: The top of the action space.
    largest_order: int | None
    #: Each episode has a new random scenario from this suite's `family`.
    suite: Suite | None
    family: str | None
