import os
import signal
import subprocess
import sys
import time

import mstinterop
import pytest


def test_a_warning_has_its_code_the_users_line_and_pythons_names(colon):
    with pytest.warns(mstinterop.MstWarning) as caught:
        mstinterop.compare(colon, permutations=0)
    warning = next(each for each in caught if each.message.code == "short_follow_up")
    assert warning.filename == __file__
    assert '`horizon="auto"`' in str(warning.message)


def test_errors_are_typed(colon):
    with pytest.raises(mstinterop.BadInputError, match="'--days'"):
        mstinterop.compare(colon, time="--days")
    with pytest.raises(ValueError, match="`small_sample` or `covariates`"):
        mstinterop.compare(colon, small_sample=True, covariates="age")
    with pytest.raises(mstinterop.NoEstimateError):
        mstinterop.compare(colon, landmark=3000)
    with pytest.raises(mstinterop.BadInputError, match="DataFrame"):
        mstinterop.compare([1, 2])
    with pytest.raises(TypeError):
        mstinterop.compare(colon, permutation=9)


@pytest.mark.skipif(os.name == "nt", reason="It needs a shell script.")
def test_a_missing_command_or_another_version_is_named(colon, monkeypatch, tmp_path):
    monkeypatch.setenv("MST_BIN", str(tmp_path / "mst"))
    with pytest.raises(mstinterop.CommandError, match="which MST_BIN names"):
        mstinterop.compare(colon)
    (tmp_path / "mst").write_text('#!/bin/sh\n[ "$1" = --version ] && echo 99.0.0 && exit 0\nexit 2\n')
    (tmp_path / "mst").chmod(0o755)
    with pytest.raises(mstinterop.CommandError, match="version 99.0.0"):
        mstinterop.compare(colon)


@pytest.mark.skipif(sys.platform != "linux", reason="It finds the command in /proc.")
@pytest.mark.parametrize("reaches", ["python", "command"])
def test_ctrl_c_is_a_keyboard_interrupt_and_ends_the_command(reaches):
    code = (
        "import mstinterop, signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\nprint(flush=True)\n"
        "try: mstinterop.simulate(setting='I.1', repetitions=10**6, threads=1)\n"
        "except KeyboardInterrupt: print('interrupted')"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as python:
        python.stdout.readline()
        children = []
        while not children and python.poll() is None:
            time.sleep(0.2)
            with open(f"/proc/{python.pid}/task/{python.pid}/children") as listed:
                children = listed.read().split()
        os.kill(python.pid if reaches == "python" else int(children[0]), signal.SIGINT)
        assert python.stdout.read() == "interrupted\n"
    state = subprocess.run(["cat", f"/proc/{children[0]}/stat"], capture_output=True, text=True).stdout
    assert state == "" or ") Z" in state
