"""The program for another system, beside this machine's own."""

import json
import signal
import subprocess

import pytest

from program import ROOT, Program

RADARS = [*Program.examples, "--radius", "230km"]
CITY = [
    ROOT / "examples/city/blocks.csv",
    ROOT / "examples/city/stations.geojson",
    "--range-where",
    "minutes=6",
]


@pytest.fixture
def native(tmp_path):
    (tmp_path / "native").mkdir()
    own = Program(tmp_path / "native")
    own.path = str(ROOT / "build/bin/maxexposure")
    return own


def answer_of(program, *words):
    of_machine = dict.fromkeys(("seconds", "threads", "nodes"))
    return json.loads(program.run(*words, "--json").stdout, object_hook=lambda each: each | of_machine)


@pytest.mark.parametrize("network", [RADARS, CITY], ids=["radars", "city"])
@pytest.mark.parametrize(
    "question",
    ["solve -k 5", "solve --target 25%", "curve -k 9", "fortify -k 3 -q 4", "rank", "risk --odds 0.1"],
)
def test_the_examples(program, native, network, question):
    words = [*question.split(), *network]
    assert answer_of(program, *words, "--table", "t.csv") == answer_of(native, *words, "--table", "t.csv")
    assert (program.folder / "t.csv").read_bytes() == (native.folder / "t.csv").read_bytes()


def test_the_worst_place(program, native):
    """Its centre may differ in the last digits, as each system has its own sines."""
    ours, theirs = (answer_of(each, "hazard", *RADARS, "--spread", "300km") for each in (program, native))
    assert (ours["removed"], ours["exposed_weight"]) == (theirs["removed"], theirs["exposed_weight"])
    assert ours["centre"] == pytest.approx(theirs["centre"], abs=1e-9)


def test_paths_and_words_outside_ascii(program):
    (program.folder / "Łódź 東京").mkdir()
    points = program.write("Łódź 東京/ludność.csv", "x,人口\n0,3\n9,5\n")
    ranges = program.write("Łódź 東京/стан.csv", "id,x,radius\nÅ😀,0,1\nЖ,9,1\n")
    words = ["solve", points, ranges, "--weight", "人口", "-k", 1, "--protected", "Ж"]
    for _ in range(2):  # The second replaces the file.
        assert program.result(*words, "--output", "Łódź 東京/wynik é.csv")["removed"] == ["Å😀"]
    assert "Å😀,removed" in program.read("Łódź 東京/wynik é.csv")
    assert "Łódź/ü.csv: cannot open it" in program.error(3, "solve", "Łódź/ü.csv", ranges, "-k", 1)


def test_folders_outside_ascii(program):
    words = ["generate", "scattered", "--ranges", 6, "--points", 50, "--to", "sieć"]
    assert program.run(*words).returncode == 0
    assert "points.csv exists" in program.error(2, *words)
    program.result("solve", "sieć/points.csv", "sieć/ranges.csv", "-k", 1, "--proof", "dowód/ł")
    assert program.read("dowód/ł/proof.pbp").startswith("pseudo-Boolean proof")
    (program.folder / "zasięgi").mkdir()
    program.write("zasięgi/Łąka.csv", 'wkt\n"POLYGON((0 0,9 0,0 9,0 0))"\n')
    assert program.result("solve", program.write("p.csv", "x,y\n1,1\n"), "zasięgi", "-k", 1)["removed"] == [
        "Łąka"
    ]


def test_ctrl_c_gives_the_best_result(program, endless):
    command = [program.path, *endless, "--json", "--time-limit", "100", "--for-plugin"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, cwd=program.folder, **pipes) as process:
        assert process.stderr.readline().startswith(b"maxexposure: progress")
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
        process.wait()
    assert (process.returncode, result["status"]) == (130, "interrupted")
    assert result["exposed_weight"] < result["upper_bound"]
