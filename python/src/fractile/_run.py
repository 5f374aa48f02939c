"""Runs one command in an engine of its own."""

import os
from collections.abc import Mapping
from typing import Any

from ._documents import options_of, plain
from ._engine import Engine
from ._server import AgentServer
from ._tracebacks import in_one_line
from .agents import name_of
from .errors import AgentError


def _request_for(agent: Any, server: AgentServer) -> Any:
    """Names and files go as they are. An agent that lives here goes as its description."""
    if isinstance(agent, (str, os.PathLike)):
        return plain(agent)
    if not isinstance(agent, Mapping):
        return {"remote": server.add(agent), "name": name_of(agent)}
    if "agent" not in agent or isinstance(agent["agent"], (str, os.PathLike)):
        return plain(agent)
    settings = {key: value for key, value in agent.items() if key != "agent"}
    return {**_request_for(agent["agent"], server), **plain(settings)}


def run(command: str, subject: Any, options: Mapping[str, Any], folder: str | None = None) -> Any:
    """The command's JSON document. Paths are relative to `folder`, where there is such a folder."""
    engine = Engine(folder)
    try:
        server = AgentServer(engine.channel, in_one_line)
        engine.answer = server.answer
        settings = options_of({**options, "agents": None})
        agents = options.get("agents")
        if agents is not None:
            listed = agents if isinstance(agents, (list, tuple)) else [agents]
            settings["agents"] = [_request_for(agent, server) for agent in listed]
        subject = _request_for(subject, server) if command == "verify" else plain(subject)
        try:
            return engine.call({"call": command, "input": subject, "options": settings})
        except AgentError as error:
            raise AgentError(str(error)) from server.error
    finally:
        engine.close()
