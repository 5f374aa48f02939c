"""Runs one command in an engine of its own."""

import os
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._documents import listed, options_of, plain
from ._engine import Engine
from ._forecasters import is_forecaster
from ._server import AgentServer
from ._shop_models import ShopModel, is_shop_model
from ._tracebacks import in_one_line
from ._warnings import reworded
from .agents import name_of
from .errors import AgentError, InputError


def _request_for(agent: Any, server: AgentServer) -> Any:
    """Names and files go as they are. An agent that lives here goes as its description."""
    if isinstance(agent, (str, os.PathLike)):
        return plain(agent)
    if not isinstance(agent, Mapping):
        return {"remote": server.add(agent), "name": name_of(agent)}
    if "agent" not in agent and any(map(callable, agent.values())):
        raise InputError('To name an agent, write {"agent": mine, "name": "my name"} in a list.')
    if "agent" not in agent:
        return plain(agent)
    settings = plain({key: agent[key] for key in agent.keys() - {"agent", "forecaster"}})
    if agent.get("forecaster") is not None:
        settings["forecaster"] = _forecaster_for(agent["forecaster"], server)
    request = _request_for(agent["agent"], server)
    return {**(request if isinstance(request, dict) else {"agent": request}), **settings}


def _forecaster_for(forecaster: Any, server: AgentServer) -> Any:
    if isinstance(forecaster, (str, os.PathLike)) or is_forecaster(forecaster):
        return _request_for(forecaster, server)
    if is_shop_model(forecaster):
        return _request_for(ShopModel(forecaster), server)
    raise InputError(
        f"{forecaster!r} is no forecaster. Give a name, a file, or a class with the methods "
        "observe(observation) and forecast(ahead)."
    )


@dataclass(frozen=True)
class Job:
    """What the tasks of one call share, wherever an executor runs them."""

    #: Paths are relative to this, on a machine that has it.
    folder: str = field(default_factory=os.getcwd)
    name: str = field(default_factory=lambda: uuid.uuid4().hex)

    def end(self) -> None:
        """Ends its engines in this process, because Ctrl-C does not reach an executor's threads."""
        for engine, job in _running.copy().items():
            if job == self:
                engine.close()


_running: dict[Engine, Job | None] = {}


def run(command: str, subject: Any, options: Mapping[str, Any], job: Job | None = None) -> Any:
    """The command's JSON document."""
    engine = Engine(job.folder if job else None)
    _running[engine] = job
    try:
        server = AgentServer(engine.channel, in_one_line)
        engine.answer, engine.option_names = server.answer, list(options)
        settings = options_of({**options, "agents": None, "forecaster": None})
        if options.get("forecaster") is not None:
            settings["forecaster"] = _forecaster_for(options["forecaster"], server)
        agents = listed(options.get("agents"))
        if agents is not None:
            settings["agents"] = [_request_for(agent, server) for agent in agents]
        subject = _request_for(subject, server) if command == "verify" else plain(subject)
        try:
            return engine.call({"call": command, "input": subject, "options": settings})
        except AgentError as error:
            raise AgentError(str(error)) from server.error
        except InputError as error:
            raise InputError(reworded(str(error))) from None
    finally:
        del _running[engine]
        engine.close()
