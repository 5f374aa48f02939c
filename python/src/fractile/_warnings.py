"""Words warnings and errors about options as a Python programmer wrote them."""

import difflib
import keyword
import re
import warnings
from collections.abc import Iterable, Sequence

from . import types
from ._documents import camel_case
from ._tracebacks import callers_level


def warn(message: str) -> None:
    warnings.warn(message, stacklevel=callers_level())


def snake_case(name: str) -> str:
    snake = re.sub(r"(?<=[a-z])[A-Z]", lambda match: f"_{match[0].lower()}", name)
    return f"{snake}_" if keyword.iskeyword(snake) else snake


def no_such_option(caller: str, name: str, known: Sequence[str]) -> str:
    near = difflib.get_close_matches(snake_case(name), known, 1)
    choice = f"Choose from {', '.join(known)}." if known else "It takes none."
    fix = f'Did you mean "{near[0]}"?' if near else choice
    return f'{caller} has no option "{name}", and ignores it. {fix}'


def reworded(message: str, given: Iterable[str] = ()) -> str:
    """The engine's message, with options spelled as in Python. `given` has the caller's names."""
    unknown = re.match(r'(\w+) has no option "(.*)", and ignores it\.', message)
    if not unknown:
        return re.sub(r"(?<=^The option )(\w+) \(--\S+\)", lambda at: snake_case(at[1]), message)
    caller, name = unknown.groups()
    known = getattr(types, f"{caller.capitalize()}Options", None)
    written = next((own for own in given if camel_case(own) == name), snake_case(name))
    return no_such_option(caller, written, list(getattr(known, "__annotations__", ())))
