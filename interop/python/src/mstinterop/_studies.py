"""The result of a simulation or a power study."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Mapping

from pandas import DataFrame

from ._arguments import call_of
from ._tables import as_frame, as_warnings, signal
from ._types import Json


@dataclass(frozen=True, repr=False)
class Study:
    """What ``simulate`` or ``power`` found. Its tables have the names of the command's JSON."""

    json: Json

    @property
    def results(self) -> DataFrame:
        """A row for each quantity and method, with the Monte Carlo error of each figure."""
        return as_frame(self.json["results"])

    @property
    def curve(self) -> DataFrame:
        """The power at other sizes. A simulation has none."""
        return as_frame(self.json.get("curve", []))

    @property
    def warnings(self) -> DataFrame:
        return as_warnings(self.json["warnings"])

    def __repr__(self) -> str:
        return "\n".join([self.results.to_string(index=False), *self.warnings["message"]])


def study(command: str, arguments: Mapping[str, Any]) -> Study:
    found = Study(call_of(command, arguments).json())
    signal(found.warnings)
    return found
