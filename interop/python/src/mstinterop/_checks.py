"""The cross-check against R, and the verification of a stored result."""

from __future__ import annotations

from dataclasses import dataclass

from pandas import DataFrame

from ._analysis import Result
from ._arguments import flags_of, table_of
from ._command import Call, as_path
from ._errors import BadInputError, warn
from ._tables import as_frame
from ._types import File, Json, Table


@dataclass(frozen=True, repr=False)
class _Check:
    json: Json

    @property
    def passed(self) -> bool:
        return bool(self.json["passed"])

    def __bool__(self) -> bool:
        return self.passed

    def _signal(self) -> None:
        if not self.passed:
            warn("check_failed", repr(self))


class Crosscheck(_Check):
    """An analysis by mst and by R, value by value. It is true if it passed."""

    @property
    def checks(self) -> DataFrame:
        return as_frame(self.json["checks"])

    def __repr__(self) -> str:
        failed = [check["quantity"] for check in self.json["checks"] if check["passed"] is False]
        outcome = "passed" if self.passed else f"FAILED in {', '.join(failed[:8])}"
        return f"Cross-check of {len(self.json['checks'])} values against R {self.json['versions']['R']}: {outcome}."


class Verification(_Check):
    """A stored result against the same analysis today. It is true if it passed."""

    @property
    def moved(self) -> DataFrame:
        """The numbers that differ by more than their tolerance."""
        return as_frame(self.json["moved"])

    @property
    def changes(self) -> DataFrame:
        """Whatever else differs."""
        return as_frame(self.json["changes"])

    @property
    def corrections(self) -> DataFrame:
        """The corrections since the stored release that explain a difference."""
        return as_frame(self.json["corrections"])

    def __repr__(self) -> str:
        changed = ", and the data file has changed" if self.json["input_changed"] else ""
        outcome = "passed" if self.passed else f"FAILED, as {len(self.json['moved'])} moved{changed}"
        return f"Verification of {self.json['compared']} values of mst {self.json['stored_version']}: {outcome}."


def crosscheck(
    result: Result, *, report: File | None = None, script: File | None = None, timeout: float | None = None
) -> Crosscheck:
    """Repeats an analysis in R, which must be installed with its survival package.

    Args:
        result: What ``compare``, ``fit`` or ``models`` returned.
        report: A file for the check as a page.
        script: A file for the R side, with the data, to run alone.
        timeout: The most seconds that R may take.
    """
    if not isinstance(result, Result) or result._call is None:
        raise BadInputError("A cross-check needs the data, so give it what `compare`, `fit` or `models` returned.")
    paths = {name: as_path(path) for name, path in (("report", report), ("script", script)) if path is not None}
    check = Crosscheck(result._call.around(*flags_of({**paths, "timeout": timeout}), before=("crosscheck",)).json())
    check._signal()
    return check


def verify(
    stored: Result | File, data: Table, *, tolerance: float | None = None, threads: int | None = None
) -> Verification:
    """Runs a stored analysis again on its data, and lists all that differs.

    Args:
        stored: A result, or the file that it was written to in any language.
        data: Its data. A file must also have the hash that the result holds, if it holds one.
        tolerance: The largest relative change that passes [default: 1e-9, and 1e-6 for a model's values].
        threads: The most threads to use.
    """
    table, files = table_of(data, "data.csv")
    flags = (table, *flags_of({"tolerance": tolerance, "threads": threads, "in_memory": bool(files)}))
    if isinstance(stored, Result):
        check = Verification(stored._stored("verify", *flags, files=files).json())
    else:
        check = Verification(Call(("verify", as_path(stored), *flags), files=files).json())
    check._signal()
    return check
