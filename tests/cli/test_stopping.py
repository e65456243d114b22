"""Runs that end early, on a dense graph that no exact method finishes."""

import json
import os
import pty
import re
import signal
import subprocess

import pytest

from program import posix_only
from streets import by_road, line


def test_a_time_limit_gives_a_set_and_a_bound(program, endless):
    done = program.run(*endless, "--time-limit", 0.8, "--json")
    result = json.loads(done.stdout)
    assert (done.returncode, done.stderr, result["status"]) == (0, "", "time_limit")
    assert 0 < result["exposed_weight"] < result["upper_bound"]
    assert "Not proved, as time ran out" in program.run(*endless, "--time-limit", 0).stdout


@pytest.mark.parametrize(
    "question", ["curve -k 60", "fortify -k 60 -q 4", "solve --target 900", "solve --budget 60.5"]
)
def test_a_time_limit_ends_each_question(program, endless, question):
    lines = (program.folder / "g.hgr").read_text().replace("\n", " 10\n", 1)
    graph = program.write("costs.hgr", lines + "1\n1.5\n" * 150)
    words = [*question.split(), "--hypergraph", graph, "--time-limit", 0.3]
    result = program.result(*words)
    assert result["status"] == "time_limit"
    # On a slow machine, a target may still be at its first answer, which is every range.
    may_take_fewer = "--target" in question and result["lower_bound"] < result["k"]
    assert may_take_fewer or result["exposed_weight"] < result["upper_bound"]
    assert "Not proved, as time ran out" in program.run(*words).stdout


def test_a_gap_ends_the_run(program, endless):
    result = program.result(*endless, "--gap", 4)
    assert result["status"] == "gap_limit"
    assert result["upper_bound"] <= 5 * result["exposed_weight"]
    result = program.result("fortify", *endless[1:], "-q", 1, "--gap", 6)
    assert result["status"] == "gap_limit"
    assert result["upper_bound"] <= 7 * result["lower_bound"]


def interrupted(program, words, progress):
    """The result of a run that gets Ctrl-C once its terminal shows this."""
    ours, theirs = pty.openpty()
    command = [program.path, *words, "--json", "--time-limit", "100"]
    with subprocess.Popen(command, cwd=program.folder, stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while not re.search(progress, shown):
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
    os.close(ours)
    assert (process.returncode, result["status"]) == (130, "interrupted")
    return result


@posix_only
def test_a_terminal_shows_progress_and_ctrl_c_gives_the_best_result(program, endless):
    result = interrupted(program, endless, rb"is from [1-9]\d* to \d+")
    assert 0 < result["exposed_weight"] < result["upper_bound"]


@posix_only
def test_ctrl_c_gives_the_best_choice_of_sites(program, endless):
    result = interrupted(program, ["site", *endless[1:], "--close", "5"], rb"is from \d+ to [1-9]\d*")
    assert len(result["closed"]) == 5
    assert result["lower_bound"] < result["upper_bound"]


@posix_only
def test_ctrl_c_while_reading(program):
    os.mkfifo(program.folder / "pipe")
    command = [program.path, "solve", "--pairs", "pipe", "-k", "1"]
    with (
        subprocess.Popen(command, cwd=program.folder, stderr=subprocess.PIPE) as process,
        (program.folder / "pipe").open("w"),
    ):
        process.send_signal(signal.SIGINT)
        assert b"interrupted before there was a result" in process.stderr.read()
    assert process.returncode == 130


@posix_only
def test_files_are_written_though_nobody_reads_the_summary(program):
    reading, writing = os.pipe()
    os.close(reading)
    command = [program.path, "solve", *program.examples, "--radius", "230km", "-k", "1", "--output", "o.csv"]
    done = subprocess.run(command, cwd=program.folder, stdout=writing, stderr=subprocess.DEVNULL)
    os.close(writing)
    assert done.returncode == -signal.SIGPIPE
    assert "KFWS,removed" in (program.folder / "o.csv").read_text()


@posix_only
def test_a_time_limit_ends_a_read_that_stalls(program):
    os.mkfifo(program.folder / "pipe")
    words = ["solve", "--pairs", "pipe", "-k", 1, "--time-limit", 0.1]
    assert "the time limit passed while the input was read" in program.error(4, *words)


def test_the_plugin_gets_progress_and_stops_a_run_by_closing_its_input(program, endless):
    command = [program.path, *endless, "--json", "--time-limit", "100", "--for-plugin"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, cwd=program.folder, text=True, **pipes) as process:
        assert re.fullmatch(r"maxexposure: progress: \d+ \d+\n", process.stderr.readline())
        output, errors = process.communicate()
    assert (process.returncode, json.loads(output)["status"]) == (130, "interrupted")
    assert "Not proved, as the run was interrupted" in errors


def test_the_searches_by_road_tell_their_step_and_can_be_stopped(program):
    """Each of 40,000 stations reaches all of 250,000 junctions, which would take minutes."""
    corners = [[f"{x * 10} {y * 10}" for x in range(500)] for y in range(500)]
    streets = [line(",".join(each)) for each in (*corners, *zip(*corners, strict=True))]
    stations = "\n".join(f"s{i},{i % 200 * 20},{i // 200 * 20}" for i in range(40_000))
    command = [program.path, "solve", *by_road(program, streets, [(5, 0)], stations, "60min"), "-k", "1"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*command, "--for-plugin"], cwd=program.folder, text=True, **pipes) as process:
        assert any(
            re.fullmatch(r"maxexposure: step: \S+ searching the roads\n", each) for each in process.stderr
        )
        _, errors = process.communicate()
    assert process.returncode == 130
    assert "interrupted before there was a result" in errors
