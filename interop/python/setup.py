"""Builds a wheel with the native command inside: the file that MST_NATIVE names, or else a new build of it."""

import os
import platform
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent.parent.parent
COMMAND = "mst.exe" if os.name == "nt" else "mst"


def version() -> str:
    description = ROOT / "interop" / "r" / "mstinterop" / "DESCRIPTION"
    if not description.exists():
        raise SystemExit("This package is built inside a checkout of MstInterop, as by 'python -m build --wheel'.")
    return str(re.findall(r"(?m)^Version: (\S+)", description.read_text(encoding="utf-8"))[0])


def native_file(folder: str) -> Path:
    if os.environ.get("MST_NATIVE"):
        return Path(os.environ["MST_NATIVE"])
    if shutil.which("dotnet") is None:
        raise SystemExit("Building needs the .NET 10 SDK on PATH, or a native mst in MST_NATIVE. A wheel does not.")
    project = ROOT / "src" / "MstInterop.Cli"
    subprocess.run(["dotnet", "publish", str(project), "-p:PublishProfile=Native", "-o", folder], check=True)
    return Path(folder, COMMAND)


class BuildWithCommand(build_py):
    def run(self) -> None:
        super().run()
        bundled = Path(self.build_lib, "mstinterop", "bin", COMMAND)
        bundled.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as folder:
            shutil.copyfile(native_file(folder), bundled)
        bundled.chmod(0o755)
        for notice in ("LICENSE", "THIRD-PARTY-NOTICES.txt"):
            shutil.copy(ROOT / notice, bundled.parent)

        # The dotnet tool's launcher has the same name, but does not run away from its own folder.
        stamp = subprocess.run([str(bundled.resolve()), "--version"], capture_output=True, text=True).stdout
        if stamp.strip().split("+")[0] != version():
            raise SystemExit(f"The command is not a native mst {version()} that runs here.")


class PlatformWheel(bdist_wheel):
    """The command suits any Python, but only systems like the one that linked it."""

    def get_tag(self) -> tuple[str, str, str]:
        system: str = super().get_tag()[2]
        library, release = platform.libc_ver()
        if library == "glibc":
            system = system.replace("linux", "manylinux_" + "_".join(release.split(".")[:2]))
        return "py3", "none", system.replace("universal2", platform.machine())


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(
    version=version(),
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithCommand, "bdist_wheel": PlatformWheel},
)
