"""The process that the engine starts for agent files, as in `--agents ./mine.py`."""

import contextlib
import importlib.machinery
import importlib.util
import itertools
import os
import sys
from types import ModuleType
from typing import Any

from ._channel import Channel, Fields, encode
from ._forecasters import is_forecaster
from ._server import AgentServer
from ._shop_models import ShopModel
from ._tracebacks import in_full
from .errors import InputError

_NAMES = ("order", "Agent", "policy")
_module_numbers = itertools.count()


def _take_pipes() -> Channel:
    """Moves the protocol off standard input and output, where an agent could disturb it."""
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return channel


def _run_file(path: str, shown: str) -> ModuleType:
    """Runs a new copy of the module. As a script does, it can import the files beside it."""
    folder = os.path.dirname(os.path.realpath(path))
    if folder not in sys.path:
        sys.path.insert(0, folder)
    name = f"fractile_agent_{next(_module_numbers)}"
    loader = importlib.machinery.SourceFileLoader(name, path)
    spec = importlib.util.spec_from_file_location(name, path, loader=loader)
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        loader.exec_module(module)
    except SyntaxError as error:
        place = shown if error.filename == path else error.filename
        raise InputError(
            f"{place}, line {error.lineno}: {error.msg}. Correct the code there."
        ) from None
    except ModuleNotFoundError as error:
        raise InputError(
            f'{shown} needs the module "{error.name}", which {sys.executable} does not have. '
            "Install it, or name another Python in the environment variable FRACTILE_PYTHON."
        ) from None
    return module


def _code_in(module: ModuleType, shown: str, kind: str) -> Any:
    names = [name for name in _NAMES if callable(getattr(module, name, None))]
    if kind == "forecaster" or not names:
        forecaster = getattr(module, "Forecaster", None)
        if is_forecaster(forecaster) and hasattr(forecaster, "observe"):
            return forecaster
        if callable(getattr(module, "forecast", None)):
            return ShopModel(module.forecast)
        if kind == "forecaster" or forecaster is not None:
            raise InputError(
                f"{shown} defines no forecaster. Write a class Forecaster with the methods "
                "observe(observation) and forecast(ahead), or a function forecast(history, future)."
            )
    # A name such as `policy` is often a helper of the agent's.
    if names[:2] == ["order", "Agent"]:
        raise InputError(f'{shown} defines both "order" and "Agent". Rename one of them.')
    if not names:
        raise InputError(
            f"{shown} defines no agent. Write a function order(situation), a class Agent with "
            "such a method, or policy = fractile.Policy(model)."
        )
    return getattr(module, names[0])


def _load(call: Fields, server: AgentServer, loaded: dict[tuple[str, ...], Fields]) -> Fields:
    key = (call["path"], call["kind"], call["version"])
    try:
        if key not in loaded:
            module = _run_file(call["path"], call["file"])
            loaded[key] = server.add(_code_in(module, call["file"], call["kind"]))
    except InputError as error:
        return {"error": {"kind": "InputError", "message": str(error)}}
    except (Exception, SystemExit) as error:
        return {"error": {"kind": "AgentError", "message": in_full(error)}}
    return {"result": loaded[key]}


def main() -> None:
    channel = _take_pipes()
    server = AgentServer(channel, in_full)
    loaded: dict[tuple[str, ...], Fields] = {}
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            call, payload = channel.receive()
            is_load = call["call"] == "load"
            reply = _load(call, server, loaded) if is_load else server.answer(call, payload)
            channel.send(encode(reply))
    # An agent's threads must not keep the process alive.
    os._exit(0)
