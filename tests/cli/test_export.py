"""Exported problems, checked by HiGHS and by reading them back."""

import json
import re
import resource
from functools import partial
from pathlib import Path

import highspy
import pyscipopt
import pytest

from program import posix_only


def solved_by_highs(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getInfo().objective_function_value * (-1 if path.suffix == ".mps" else 1)


def set_by_highs(program):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(program.folder / "m.mps"))
    highs.run()
    return dict(zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True))


def set_by_scip(program):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(program.folder / "m.mps"))
    model.optimize()
    return {each.name: model.getVal(each) for each in model.getVars()}


def set_by_cbc(program):
    program.tool("cbc", "m.mps", "solve", "solution", "out.txt")
    return {line.split()[1]: float(line.split()[2]) for line in program.read("out.txt").splitlines()[1:]}


def set_by_glpk(program, form):
    program.tool("glpsol", form, "m.mps", "-o", "out.txt")
    return {name: float(value) for name, value in re.findall(r" (x\d+) +\* +(\S+)", program.read("out.txt"))}


@pytest.mark.parametrize(
    "solver",
    [
        set_by_highs,
        set_by_scip,
        set_by_cbc,
        partial(set_by_glpk, form="--mps"),
        partial(set_by_glpk, form="--freemps"),
    ],
)
def test_each_solver_finds_our_set(program, solver):
    words = [*program.examples, "--radius", "230km", "-k", 5]
    assert program.run("export", *words, "--to", "m.mps").returncode == 0
    ids = dict(re.findall(r'(x\d+) is "(.*)"', program.read("m.mps")))
    removed = [ids[name] for name, value in solver(program).items() if name in ids and value > 0.5]
    assert removed == program.result("solve", *words)["removed"]


@pytest.mark.parametrize("name", ["m.lp", "m.mps"])
@pytest.mark.parametrize("k", [0, 3, 12])
def test_highs_finds_our_optimum(program, name, k):
    words = [*program.examples, "--radius", "230km", "-k", k]
    assert program.run("export", *words, "--to", name).returncode == 0
    ours = program.result("solve", *words)["exposed_weight"]
    assert solved_by_highs(program.folder / name) == pytest.approx(ours, rel=1e-9)


@pytest.mark.parametrize("name", ["m.lp", "m.mps", "m.hgr"])
def test_costs_and_states_are_exported(program, name):
    header, *rows = Path(program.examples[1]).read_text().splitlines()
    radars = program.write(
        "r.csv", f"{header},effort\n" + "".join(f"{row},{1 + i % 7 / 4}\n" for i, row in enumerate(rows))
    )
    words = [
        program.examples[0],
        radars,
        "--radius",
        "230km",
        "--cost",
        "effort",
        "--protected",
        "KOKX",
        "--failed",
        "KSOX,KFWS",
    ]
    ours = program.result("solve", *words, "--budget", 14.3)
    assert ours["status"] == "optimal"
    assert (
        program.run(
            "export", *words, *([] if name == "m.hgr" else ["--budget", 14.3]), "--to", name
        ).returncode
        == 0
    )
    if name == "m.hgr":
        assert (
            program.result("solve", "--hypergraph", name, "--budget", 14.3)["exposed_weight"]
            == ours["exposed_weight"]
        )
    else:
        assert solved_by_highs(program.folder / name) == pytest.approx(ours["exposed_weight"], rel=1e-9)


@pytest.mark.parametrize("name", ["m.lp", "m.mps"])
def test_ids_stay_text(program, name):
    odd = "a\nEnd\nENDATA\\ * é"
    pairs = program.write("pairs.csv", f'point,range,weight\n1,"{odd}",0.25\n2,{"x" * 3000},1e-3\n3,,2\n')
    assert program.run("export", "--pairs", pairs, "-k", 1, "--to", name).returncode == 0
    assert solved_by_highs(program.folder / name) == pytest.approx(2.25)
    assert f"x1 is {json.dumps(odd)}\n" in (program.folder / name).read_text()


def test_a_hypergraph_reads_back(program):
    words = [*program.examples, "--radius", "230km"]
    assert program.run("export", *words, "--to", "g.hgr").returncode == 0
    direct = program.result("solve", *words, "-k", 7)
    back = program.result("solve", "--hypergraph", "g.hgr", "-k", 7)
    for key in ["exposed_weight", "already_exposed_weight", "total_weight"]:
        assert back[key] == direct[key] > 0


def test_refusals_write_nothing(program):
    graph = program.write("g.hgr", "1 1\n1\n")
    (program.folder / "link.hgr").symlink_to(graph)
    export = ["export", "--hypergraph", graph, "--to"]
    assert "is an input" in program.error(2, *export, "link.hgr")
    assert "needs -k" in program.error(2, *export, "m.lp")
    assert "leave -k and --budget out" in program.error(2, *export, "m.hgr", "-k", 1)
    assert "must end in" in program.error(2, *export, "m.txt", "-k", 1)
    assert "cannot write" in program.error(1, *export, "missing/m.hgr")
    assert sorted(path.name for path in program.folder.iterdir()) == ["g.hgr", "link.hgr"]
    assert (program.folder / graph).read_text() == "1 1\n1\n"


@posix_only
def test_a_failed_write_leaves_the_old_file(program):
    program.write("m.lp", "old")
    words = ["export", *program.examples, "--radius", "230km", "-k", 5, "--to", "m.lp"]
    line = program.error(
        1, *words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
    )
    assert "m.lp: cannot write it" in line
    assert [(path.name, path.read_text()) for path in program.folder.iterdir()] == [("m.lp", "old")]


@pytest.mark.parametrize(
    ("kind", "ranges", "depth", "k"),
    [
        ("hexagonal", 49, 2.5, 6),
        ("hexagonal", 64, 2, 20),
        ("scattered", 200, 4, 25),
        ("clustered", 400, 2, 120),
    ],
)
def test_highs_agrees_beyond_brute_force(program, kind, ranges, depth, k):
    assert program.run("generate", kind, "--ranges", ranges, "--depth", depth, "--to", "n").returncode == 0
    words = ["n/points.csv", "n/ranges.csv", "-k", k]
    assert program.run("export", *words, "--to", "m.lp").returncode == 0
    ours = program.result("solve", *words)
    assert ours["status"] == "optimal"
    assert solved_by_highs(program.folder / "m.lp") == pytest.approx(ours["exposed_weight"], rel=1e-9)
