"""Errors and warnings."""

import inspect
import os
import re
import warnings


class MstError(Exception):
    """The base of this package's errors."""


class BadInputError(MstError, ValueError):
    """The data or the arguments cannot be used. The message names the cause."""


class NoEstimateError(MstError):
    """The data allow no estimate, as when a fit does not converge, or R is needed and missing."""


class CommandError(MstError):
    """The mst command is missing, is of another version, or failed."""


class MstWarning(UserWarning):
    """A reason to doubt a result. Its ``code``, such as ``no_plateau``, also starts its message."""

    @property
    def code(self) -> str:
        return str(self).partition(":")[0]


def warn(code: str, message: str) -> None:
    """Warns at the line of the user's own code that led here."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"{code}: {message}", MstWarning, stacklevel=level)


CHOICES = "auto|information|sandwich|cox|aft|local|weibull|overlap|days|weeks|months|years|dmy|mdy"


def in_python_words(message: str) -> str:
    """Names flags as arguments. The user's own text stands in quotes, and stays as it is."""

    def reword(found: re.Match[str]) -> str:
        if found["flag"] is None:
            return found[0]
        name = found["flag"].replace("-", "_")
        value = found["number"] or (found["choice"] and f'"{found["choice"]}"')
        return f"`{name}={value}`" if value else "`report()`" if name == "report" else f"`{name}`"

    flag = rf"--(?P<flag>[a-z][a-z-]+)(?: (?P<number>[0-9.]*[0-9])\b| (?P<choice>{CHOICES})\b)?"
    return re.sub(rf"(?<!\w)'[^']*'|{flag}", reword, re.sub(r" See 'mst [a-z ]*--help'\.$", "", message))
