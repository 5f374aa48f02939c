"""The exceptions that Fractile raises."""


class FractileError(Exception):
    """The base of the others."""


class InputError(FractileError, ValueError):
    """Bad input. The message names the place, the cause and the fix."""


class AgentError(FractileError):
    """An agent raised an exception, which is this one's cause, or gave an impossible order."""


class EngineError(FractileError):
    """The engine could not be started, ended early, or has a fault."""
