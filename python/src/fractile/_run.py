"""Runs one command in an engine of its own."""

import os
import subprocess
from collections.abc import Mapping
from typing import Any

from ._documents import options_of, plain
from ._engine import Engine, command_for, environment
from ._server import AgentServer
from ._tracebacks import in_one_line
from .agents import name_of
from .errors import AgentError, EngineError, InputError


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


def run_command_line(*words: str) -> str:
    """What a command prints, for those that have no function in the engine's library."""
    done = subprocess.run(
        [*command_for("cli"), *words], env=environment(), capture_output=True, encoding="utf-8"
    )
    if done.returncode == 0:
        return done.stdout
    message = done.stderr.strip().removeprefix("Error: ").removeprefix("error: ")
    raise (InputError if done.returncode == 2 else EngineError)(message)
