"""The exceptions. A run that stops early is a result, not an error."""


class Error(Exception):
    """The base of Perron's exceptions."""


class InputError(Error, ValueError):
    """The input or an option is wrong. The message names the place and the cause."""


class Unsupported(Error):
    """The input is valid, but this solver or this build cannot take it."""


class OutputError(Error, OSError):
    """A file could not be written. Any older file of that name is as it was."""
