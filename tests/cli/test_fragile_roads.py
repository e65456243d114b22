"""Bridges and tunnels as assets: which lines are one, their ids, and their loss in each question."""

import pytest

from osm_files import Extract, places
from streets import box, by_road, line, table

# Three ways lead east from the hall. The first two meet again, and the third goes to an island.
TOWN = [
    ("West Road", "", "", "", line("0 0,1000 0")),
    ("Mill Bridge", "yes", "", "7", line("1000 0,1200 0")),
    ("", "yes", "", "7", line("1200 0,1400 0")),
    ("East Road", "", "", "", line("1400 0,3000 0")),
    ("North Road", "", "", "", line("0 0,0 500,1000 500")),
    ("Tube", "", "yes", "8", line("1000 500,1400 500")),
    ("Link", "", "", "", line("1400 500,1400 0")),
    ("", "yes", "", "", line("0 0,0 -500")),
    ("Island Road", "", "", "", line("0 -500,0 -2000")),
]
# On the bridge, at its far end, past it, and on the island.
HOMES = [(1100, 0), (1400, 0), (2500, 0), (0, -1000)]
BOTH = ("--fragile", "bridge,tunnel=yes")
ROADS_ONLY = ("--losable", "assets")


def town(program, roads=TOWN, **scene):
    return by_road(program, table("name,bridge,tunnel,structure,wkt", roads), HOMES, **scene)


def ranking(result):
    return {case["removed"][0]: case["newly_exposed_weight"] for case in result["cases"]}


def test_each_run_is_an_asset(program):
    result = program.quiet_result("rank", *town(program), *BOTH)
    assert ranking(result) == {"Hall": 15, "road 8": 8, "Mill Bridge": 1, "Tube": 0}


@pytest.mark.parametrize(
    ("k", "removed", "weight"), [(1, ["road 8"], 8), (2, ["Mill Bridge", "road 8"], 9), (3, None, 15)]
)
def test_the_worst_roads(program, k, removed, weight):
    result = program.quiet_result("solve", *town(program), *BOTH, *ROADS_ONLY, "-k", k)
    assert (result["status"], result["exposed_weight"]) == ("optimal", weight)
    assert removed in (None, result["removed"])


def test_a_loss_is_a_closure(program):
    lost = program.result("evaluate", *town(program), *BOTH, "--remove", "Mill Bridge,Tube")
    closed = program.result("evaluate", *town(program), "--close", "structure=7,8")
    assert lost["exposed_weight"] == closed["exposed_weight"] == 7


def test_roads_are_protected_and_failed(program):
    words = ["solve", *town(program), *BOTH, *ROADS_ONLY, "-k", 1, "--protected", "road 8"]
    result = program.result(*words, "--failed", "Mill Bridge")
    assert (result["already_exposed_weight"], result["removed"], result["exposed_weight"]) == (1, ["Tube"], 7)


def test_a_column_says_which_lines_are_one(program):
    roads = [(*row[:3], "7" if row[3] else "", row[4]) for row in TOWN]
    words = ["rank", *town(program, roads), *BOTH, *ROADS_ONLY, "--road-id", "structure"]
    assert ranking(program.quiet_result(*words)) == {"road 8": 8, "7": 7}
    assert "and 1 connected run without one" in program.run(*words).stdout


def test_values_that_are_ids_of_ranges_too(program):
    words = ["rank", *town(program, stations="7,0,0"), *BOTH, "--road-id", "structure"]
    assert '"structure 7"' in program.warning(*words)
    assert ranking(program.result(*words)) == {"7": 15, "road 8": 8, "structure 7": 1, "structure 8": 0}


def test_runs_that_share_a_name_or_a_line(program):
    roads = [
        ("Main Street", "", "", "", line("0 0,1000 0,2000 0,3000 0")),
        ("Hall", "yes", "", "", line("0 0,0 100")),
        ("Twin", "yes", "", "", line("1000 0,1000 100")),
        ("Twin", "yes", "", "", line("2000 0,2000 100")),
        ('"Long, Low"', "yes", "", "", line("3000 0,3000 100")),
        ("", "yes", "", "", "MULTILINESTRING((0 900,9 900),(90 900,99 900))"),
    ]
    result = program.result("rank", *town(program, roads), "--fragile", "bridge=yes", *ROADS_ONLY)
    ids = {"Hall (road 2)", "Twin (road 3)", "Twin (road 4)", "Long Low", "road 6", "road 6 part 2"}
    assert set(ranking(result)) == ids


@pytest.mark.parametrize(
    ("tests", "message"),
    [
        (["bridge=Yes"], 'no row passes --fragile bridge=Yes; column "bridge" has'),
        (["bridge=yes", "tunnel=yes"], 'for either column write "bridge,tunnel=yes"'),
        (["bridge,tunnel=T"], "no row passes --fragile bridge,tunnel=T"),
        (["bridge,tunel=yes"], "tunel"),
    ],
)
def test_no_road_passes(program, tests, message):
    flags = [word for test in tests for word in ("--fragile", test)]
    assert message in program.error(3, "rank", *town(program), *flags)


def extract(program, order=list):
    roads = Extract()
    roads.way([(0, 0), (500, 0)], "highway=primary")
    roads.way([(500, 0), (600, 0)], "highway=primary bridge=viaduct name=High~Street")
    roads.node((650, 0), "barrier=bollard")
    roads.way([(600, 0), (650, 0), (700, 0)], "highway=primary bridge=yes bridge:name=Old~Bridge")
    roads.way([(0, 0), (0, 100)], "highway=primary tunnel=building_passage")
    roads.way([(0, 100), (0, 900)], "highway=primary bridge=no")
    roads.way([(0, 0), (-100, 0)], "highway=footway bridge=boardwalk")
    files = program.tables(
        places("id,pop", [("a", 1, 550, 0), ("b", 2, 0, 500)]), places("id", [("Hall", 100, 0)])
    )
    return [*files, "--roads", roads.write(program, order=order), "--within", "5min"]


@pytest.mark.parametrize("order", [list, reversed])
def test_bridges_and_tunnels_of_every_kind(program, order):
    words = ["rank", *extract(program, order), *BOTH, *ROADS_ONLY]
    assert ranking(program.quiet_result(*words)) == {"way/4": 2, "Old Bridge": 1}
    assert "without 1 line that no trip may use" in program.run(*words).stdout


def test_only_roads_that_no_trip_may_use(program):
    assert "--travel" in program.error(3, "rank", *extract(program), "--fragile", "highway=footway")


def test_a_long_row_of_bridges_is_cut_down_to_those_that_matter(program):
    """Each of 40 lanes has two bridges side by side, and every other lane has a home."""
    roads = [("", "", "", "", line(",".join(f"{10 * x} 0" for x in range(41))))]
    for x in range(0, 400, 10):
        roads += [("", "yes", "", f"{x}{side}", line(f"{x} 0,{x + side} 50,{x} 100")) for side in (1, 2)]
        roads.append(("", "", "", "", line(f"{x} 100,{x} 200")))
    streets = table("name,bridge,tunnel,structure,wkt", roads)
    words = [*by_road(program, streets, [(x, 200) for x in range(0, 400, 20)]), "--road-id", "structure"]
    done = program.result("solve", *words, "--fragile", "bridge=yes", *ROADS_ONLY, "--target", 2**20)
    assert (done["status"], done["exposed_weight"]) == ("infeasible", 2**20 - 1)
    assert set(done["removed"]) == {f"{x}{side}" for x in range(0, 400, 20) for side in (1, 2)}


def test_an_area_with_needs_and_causes(program):
    """The pump stands in the area, and takes the dock with it. The island is then left with the hall."""
    words = town(
        program, stations="Hall,0,0\nDock,0,10\nPump,0,-1900\nFarm,3000,0", within="3500m", speed=None
    )
    words += ["--need", 2, "--depends", program.write("d.csv", "id,depends_on\nDock,Pump\n")]
    areas = program.write("a.csv", table("name,wkt", [("Surge", box(-50, -1950, 50, -1850))]))
    result = program.result("hazard", *words, "--areas", areas)
    assert (result["removed"], result["failed_with"], result["newly_exposed_weight"]) == (
        ["Pump"],
        ["Dock"],
        8,
    )


def test_a_table_after_an_event_with_needs(program):
    rows = "point,range,minutes\na,North,2\na,South,{}\nb,North,3\nb,South,3\nc,North,1\n"
    words = ["--pairs", program.write("dry.csv", rows.format(2)), "--within", 6, "--need", 2]
    result = program.quiet_result("hazard", *words, "--after", program.write("wet.csv", rows.format(9)))
    assert (result["already_exposed_weight"], result["newly_exposed_weight"]) == (1, 1)


@pytest.mark.parametrize("q", [0, 1])
def test_a_plan_against_the_loss_of_all_that_is_covered(program, q):
    """In doubles, 0.7 + 0.1 - 0.7 is less than 0.1."""
    words = town(program, stations="Hall,0,0\nDock,0,10")
    words[0] = program.write("homes.csv", "pop,x,y\n0.7,0,-9000\n0.1,0,-1000\n")
    result = program.result("fortify", *words, *BOTH, "--need", 2, "-k", 2, "-q", q, "--time-limit", 60)
    assert (result["status"], result["newly_exposed_weight"]) == ("optimal", 0.1)


def test_a_closed_road_takes_what_depends_on_it(program):
    words = [*town(program), *BOTH, "--depends", program.write("d.csv", "id,depends_on\nHall,Tube\n")]
    areas = program.write("a.csv", table("name,wkt", [("Surge", box(1100, 450, 1200, 550))]))
    for question in (["hazard", "--areas", areas], ["evaluate", "--close", "name=Tube"]):
        result = program.result(*question, *words)
        assert (result["removed"], result["failed_with"], result["exposed_weight"]) == (
            ["Tube"],
            ["Hall"],
            15,
        )
        assert program.result(*question, *words, "--protected", "Tube")["exposed_weight"] == 0
