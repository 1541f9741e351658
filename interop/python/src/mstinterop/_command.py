"""Finds and runs the mst command."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from typing import Mapping

from ._errors import BadInputError, CommandError, NoEstimateError, in_python_words, warn
from ._types import File, Json

VERSION = metadata.version("mstinterop")


def command_path() -> str:
    given = os.environ.get("MST_BIN")
    bundled = shutil.which("mst", path=Path(__file__).parent / "bin")
    path = shutil.which(os.path.expanduser(given)) if given else bundled or shutil.which("mst")
    if path is None:
        where = f" at '{given}', which MST_BIN names" if given else ". Install the wheel, or name it in MST_BIN"
        raise CommandError(f"The mst command was not found{where}.")
    return path


def check_version(stamp: str) -> None:
    """The package reads the commands that share the first two numbers of its version."""
    if re.match(r"\d+\.\d+\.", stamp) and stamp.split(".")[:2] != VERSION.split(".")[:2]:
        raise CommandError(f"The command '{command_path()}' is version {stamp}, but this package is {VERSION}.")


def as_path(file: File) -> str:
    """A name that starts with a hyphen would be taken for a flag."""
    return re.sub("^-", "./-", os.path.expanduser(os.fspath(file)))


@dataclass(frozen=True)
class Call:
    """One run of the command, with all that it reads, so that it can be run again.

    The ``files`` are written into a temporary folder, which a NUL character in an argument stands for.
    """

    arguments: tuple[str, ...]
    table: bytes = b""
    files: Mapping[str, bytes] = field(default_factory=dict)

    def around(self, *after: str, before: tuple[str, ...] = ()) -> Call:
        return Call((*before, *self.arguments, *after), self.table, self.files)

    def text(self) -> str:
        """What it prints. A check that finds a difference ends with status 1, and has a result all the same."""
        with tempfile.TemporaryDirectory(prefix="mst") as folder:
            for name, content in self.files.items():
                Path(folder, name).write_bytes(content)
            arguments = [each.replace("\0", folder + os.sep) for each in self.arguments]
            status, printed, said = _run(arguments, self.table)
        said = in_python_words(re.sub("(?m)^mst: ", "", said.replace(folder + os.sep, "")).strip())
        if status in (130, -2):
            raise KeyboardInterrupt
        if status != 0 and not (status == 1 and self.arguments[0] in ("verify", "crosscheck")):
            check_version(_run(["--version"], b"")[1].strip())
            kind = {2: BadInputError, 3: NoEstimateError}.get(status, CommandError)
            raise kind(said or f"The mst command stopped with status {status}.")
        for code, message in re.findall(r"(?m)^warning: (\w+): (.*?)\r?$", said):
            if code != "subgroup_failed":
                warn(code, message)
        return printed

    def json(self) -> Json:
        try:
            result: Json = json.loads(self.around("--format=json").text())
        except json.JSONDecodeError:
            raise CommandError(f"'{command_path()}' gave no result. Check that it is the mst command.") from None
        check_version(result["version"])
        return result


def temporary(name: str) -> str:
    """What stands for one of a call's files among its arguments."""
    return f"\0{name}"


def _run(arguments: list[str], table: bytes) -> tuple[int, str, str]:
    """If this is interrupted, the command is ended too."""
    try:
        done = subprocess.run([command_path(), *arguments], input=table, capture_output=True)
    except OSError as error:
        raise CommandError(f"The mst command could not be run: {error}") from error
    return done.returncode, done.stdout.decode(), done.stderr.decode(errors="replace")
