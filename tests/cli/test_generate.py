"""The generate command writes files that solve reads."""

import itertools
import resource

import pytest

from program import posix_only

FILES = ("out/points.csv", "out/ranges.csv")
# A square with a tail: (weight, vertices).
EDGES = [(1, {1, 2}), (2, {2, 3}), (4, {3, 4}), (8.5, {4, 1}), (3, {4, 5})]


def hypergraph(program, edges):
    lines = [" ".join(map(str, [weight, *vertices])) for weight, vertices in edges]
    return program.write("g.hgr", "\n".join([f"{len(edges)} 6 1", *lines]))


def generate(program, *words):
    done = program.run("generate", *words, "--to", "out", "--overwrite")
    assert done.returncode == 0, done.stderr
    return done.stdout


def contents(program):
    return {path.name: path.read_text() for path in (program.folder / "out").iterdir()}


@pytest.mark.parametrize(
    ("kind", "edges"), [("checkerboard", EDGES), ("polygons", [*EDGES, (20, {1, 3, 5})])]
)
def test_constructions_keep_the_optimum_and_the_ids(program, kind, edges):
    def induced(vertices):
        return sum(weight for weight, ends in edges if ends <= set(vertices))

    generate(program, kind, "--hypergraph", hypergraph(program, edges))
    for k in (2, 3, 4):
        result = program.result("solve", *FILES, "-k", k)
        best = max(map(induced, itertools.combinations(range(1, 7), k)))
        assert result["exposed_weight"] == induced([int(name) for name in result["removed"]]) == best


def test_the_double_has_both_copies_of_an_edge(program):
    generate(program, "double", "--hypergraph", hypergraph(program, EDGES))
    for ids, weight in [("a1,b4", 8.5), ("a4,b1", 8.5), ("a1,a4", 0)]:
        assert program.result("evaluate", *FILES, "--remove", ids)["exposed_weight"] == weight


def test_dense_prints_what_it_planted(program):
    planted = generate(program, "dense", "--vertices", 36, "--beta", 1).strip()
    assert len(planted.split(",")) == 12
    assert program.result("evaluate", *FILES, "--remove", planted)["exposed_weight"] == 6 * 5
    assert generate(program, "random", "--vertices", 36) == ""
    assert program.result("evaluate", *FILES, "--remove", planted)["exposed_weight"] < 6 * 5


@pytest.mark.parametrize(
    ("words", "header"),
    [
        ("scattered --shape square", "id,xmin,ymin,xmax,ymax\n"),
        ("clustered", "id,x,y,radius\n"),
        ("hexagonal --on-earth -179.9,-40", "id,lon,lat,radius_m\n"),
    ],
)
def test_networks_follow_their_seed(program, words, header):
    def files(*more):
        generate(program, *words.split(), "--ranges", 30, *more)
        return contents(program)

    first = files()
    assert first["ranges.csv"].startswith(header)
    assert [first[name].count("\n") for name in ("ranges.csv", "points.csv")] == [31, 301]
    result = program.result("solve", *FILES, "-k", 30)
    assert result["newly_exposed_weight"] > result["already_exposed_weight"]
    assert files("--seed", 0) == first
    assert files("--seed", 1)["ranges.csv"] != first["ranges.csv"]
    assert files("--points", 7)["ranges.csv"] == first["ranges.csv"]


@pytest.mark.parametrize(
    ("code", "words", "message"),
    [
        (2, "hexagonal --ranges 0", "--ranges must be 1 or more"),
        (2, "hexagonal --ranges 9 --depth 0", "--depth must be above 0"),
        (2, "scattered --ranges 9 --on-earth 39", "as in -98,39"),
        (2, "scattered --ranges 9 --on-earth 39,-98", "a latitude from -90 to 90"),
        (2, "scattered --ranges 9 --on-earth 0,0 --shape square", "takes disks"),
        (2, "random --vertices 9 --alpha 2", "--alpha must be from 0 to 1"),
        (2, "dense --vertices 9 --planted 10", "--planted cannot be more"),
        (3, "checkerboard --hypergraph triangle.hgr", "triangle.hgr: the graph is not bipartite"),
        (3, "polygons --hypergraph empty.hgr --quiet", "has 0 points and 3 ranges"),
        (4, "random --vertices 1000000", "the most is 50,000,000"),
        (4, "clustered --ranges 2000000 --on-earth 0,0", "at most 1,000,000 ranges"),
    ],
)
def test_refusals_write_nothing(program, code, words, message):
    program.write("triangle.hgr", "3 3\n1 2\n2 3\n1 3\n")
    program.write("empty.hgr", "0 3\n")
    assert message in program.error(code, "generate", *words.split(), "--to", "out")
    assert not (program.folder / "out").exists()


@pytest.mark.parametrize(
    "words", [[], ["hex", "--ranges", 9], ["--quiet", "random", "--vertices", 9, "--to", "x"]]
)
def test_a_missing_kind(program, words):
    assert "takes a kind first: scattered, clustered" in program.error(2, "generate", *words)


@posix_only
def test_earlier_files_are_kept(program):
    generate(program, "scattered", "--ranges", 5)
    before = contents(program)
    words = ("generate", "scattered", "--ranges", 6, "--points", 5000, "--to", "out")
    assert "add --overwrite" in program.error(2, *words)

    def leave_room_for_the_ranges_alone():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    error = program.error(1, *words, "--overwrite", preexec_fn=leave_room_for_the_ranges_alone)
    assert "out/points.csv: cannot write it" in error
    assert contents(program) == before
