"""A plan that is proved at once, where the smaller plans are far out of reach."""

import json
import os
import pty
import signal
import subprocess

import pytest

from program import posix_only


@pytest.fixture
def all_protected(program):
    """With a choice for every range, nothing is exposed."""
    program.run("generate", "scattered", "--ranges", 500, "--depth", 3, "--to", "net")
    return ["fortify", "net/points.csv", "net/ranges.csv", "-k", "30", "-q", "500"]


def test_the_flag_stops_at_the_plan(program, all_protected):
    done = program.run(*all_protected, "--skip-smaller", "--json")
    result = json.loads(done.stdout)
    assert (done.stderr, result["status"], result["newly_exposed_weight"]) == ("", "optimal", 0)
    assert {step["status"] for step in result["steps"]} == {"optimal", "approximate"}
    assert all(step["lower_bound"] <= step["upper_bound"] for step in result["steps"])


@posix_only
@pytest.mark.parametrize("stream", ["terminal", "log", "plugin"])
def test_a_run_says_that_its_plan_is_proved_and_ctrl_c_keeps_it(program, all_protected, stream):
    ours, theirs = pty.openpty() if stream == "terminal" else os.pipe()
    words = [*all_protected, "--json", "--time-limit", "100", *["--for-plugin"] * (stream == "plugin")]
    news = {
        "terminal": b"the plan is proved; now on smaller ones (Ctrl-C keeps it)",
        "log": b"Ctrl-C keeps the plan, and --skip-smaller stops here\n",
        "plugin": b"maxexposure: plan: proved\n",
    }[stream]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": theirs}
    with subprocess.Popen([program.path, *words], cwd=program.folder, **pipes) as process:
        os.close(theirs)
        shown = b""
        while news not in shown:
            more = os.read(ours, 1000)
            assert more, shown
            shown += more
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    os.close(ours)
    assert (process.returncode, result["status"], result["newly_exposed_weight"]) == (130, "optimal", 0)
    assert "interrupted" in {step["status"] for step in result["steps"]}
    assert shown.count(b"--skip-smaller") == (stream != "plugin")
