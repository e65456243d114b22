"""Floods and works close roads; and a travel table may be compared with that after an event."""

import pytest

from road_scenes import marked_points
from streets import box, by_road, line, table

# A river crosses the bridge from x = 1400 to 1600. The way round, by the ford, is 6 km longer.
VALLEY = table(
    "name,bridge,wkt",
    [
        ("West Road", "", line("0 0,1300 0")),
        ("Mill Bridge", "yes", line("1300 0,1700 0")),
        ("East Road", "", line("1700 0,3000 0")),
        ("Ford", "", line("0 0,0 3000,3000 3000,3000 0")),
    ],
)
# On the dry end of the bridge, in the river, on the far side, and out of reach.
HOMES = [(1350, 0), (1500, 50), (2500, 0), (3000, 3000)]
RIVER = box(1400, -500, 1600, 500)


def hazard(program, *areas, **scene):
    rows = [(f"area{number}", each) for number, each in enumerate(areas)]
    words = by_road(program, scene.pop("roads", VALLEY), scene.pop("homes", HOMES), **scene)
    return ["hazard", *words, "--areas", program.write("areas.csv", table("name,wkt", rows))]


def weights(result):
    return [result[f"{kind}_weight"] for kind in ("already_exposed", "inside", "cut_off", "exposed")]


def test_a_flood_closes_only_the_wet_part_of_a_road(program):
    result, rows = marked_points(program, *hazard(program, RIVER))
    assert (weights(result), result["removed"]) == ([8, 2, 4, 14], [])
    assert result["closed_length"] == pytest.approx(200)
    assert [(row["mx_status"], row["mx_inside"], row["mx_trip"], row["mx_trip_after"]) for row in rows] == [
        ("covered", "0", "1.35", "1.35"),
        ("newly_exposed", "1", "1.55", ""),
        ("newly_exposed", "0", "2.5", "9.5"),
        ("already_exposed", "0", "6", "6"),
    ]


def test_the_summary_of_a_flood(program):
    assert "2 are in the area, and 4 are cut off outside it" in program.run(*hazard(program, RIVER)).stdout


@pytest.mark.parametrize("west", [1400, 2400])
def test_the_closed_length_is_rounded_to_the_nearest(program, west):
    assert " 200 m of road" in program.run(*hazard(program, box(west, -9, west + 200, 9))).stdout


def test_bridges_are_spared_on_request(program):
    assert "--roads-spared bridge=yes" in program.warning(*hazard(program, RIVER))
    result = program.quiet_result(*hazard(program, RIVER), "--roads-spared", "bridge=yes")
    assert (weights(result), result["closed_length"]) == ([8, 2, 0, 10], 0)
    assert weights(program.quiet_result(*hazard(program, box(500, -9, 600, 9)))) == [8, 0, 7, 15]


def test_a_place_stays_joined_to_its_closed_road(program):
    """The ford is only a little farther from the home, and stays open."""
    result = program.quiet_result(*hazard(program, box(100, -9, 900, 9), homes=[(300, 290)]))
    assert weights(result) == [0, 0, 1, 1]


def test_dry_land_within_a_flood_keeps_its_own_cover(program):
    moat = "POLYGON((100 -99,1200 -99,1200 99,100 99,100 -99),(300 -50,900 -50,900 50,300 50,300 -50))"
    words = hazard(program, moat, homes=[(800, 0), (1250, 0)], stations="Keep,400,0")
    assert weights(program.quiet_result(*words)) == [0, 0, 2, 2]


def test_a_flood_fails_a_facility_unless_it_is_protected(program):
    words = hazard(program, box(-50, -150, 50, -50), RIVER, stations="Hall,0,-100")
    cases = program.result(*words)["cases"]
    assert [(case["area"], case["removed"], case["worth"]) for case in cases] == [
        ("area0", ["Hall"], [7]),
        ("area1", [], []),
    ]
    cases = program.result(*words, "--protected", "Hall")["cases"]
    assert [(case["area"], case["newly_exposed_weight"]) for case in cases] == [("area1", 6), ("area0", 0)]


def test_without_roads_they_stay_open_and_those_inside_stay_covered(program):
    words = hazard(program, RIVER)
    words = [*words[:3], "--radius", 4000, *words[-2:]]
    result = program.result(*words)
    assert (result["inside_weight"], result["newly_exposed_weight"]) == (2, 0)
    assert "stay open" in program.run(*words).stdout


def test_a_spread_closes_no_roads(program):
    words = ["hazard", *by_road(program, VALLEY, HOMES, "Hall,0,0\nMill,1500,0"), "--spread", 100]
    result = program.result(*words)
    assert (result["removed"], result["newly_exposed_weight"]) == (["Mill"], 8)
    assert "stay open" in program.run(*words).stdout


@pytest.mark.parametrize(
    ("tests", "newly", "metres"),
    [
        (["name=Mill Bridge"], 7, 400),
        (["name=East Road"], 4, 1300),
        (["name=East Road,Ford"], 4, 10300),
        (["name=Mill Bridge,East Road", "bridge!=yes"], 4, 1300),
    ],
)
def test_closing_roads_by_a_test(program, tests, newly, metres):
    words = ["evaluate", *by_road(program, VALLEY, HOMES), *(f"--close={each}" for each in tests)]
    result = program.quiet_result(*words)
    assert (result["already_exposed_weight"], result["newly_exposed_weight"]) == (8, newly)
    assert result["closed_length"] == pytest.approx(metres)


def test_a_closure_and_a_loss_together(program):
    words = ["evaluate", *by_road(program, VALLEY, [(500, 0), (2500, 0)], "West,0,0\nEast,3000,0")]
    close, remove = ["--close", "bridge=yes"], ["--remove", "East"]
    results = [program.quiet_result(*words, *more) for more in (close, remove, close + remove)]
    assert [(each["exposed_weight"], each["worth"]) for each in results] == [(0, []), (0, [0]), (2, [2])]


@pytest.mark.parametrize(
    ("station", "home"),
    [
        pytest.param("1000,10", (1000, -900), id="an open road ends on the closed one, at the facility"),
        pytest.param("500,10", (500, -10), id="both join one spot of the closed road"),
    ],
)
def test_a_facility_is_worth_what_putting_it_back_covers(program, station, home):
    roads = table("name,wkt", [("High", line("0 0,1000 0,2000 0")), ("Low", line("1000 0,1000 -2000"))])
    words = ["evaluate", *by_road(program, roads, [home], f"Hall,{station}"), "--close", "name=High"]
    kept, lost = program.result(*words), program.result(*words, "--remove", "Hall")
    assert lost["worth"] == [lost["exposed_weight"] - kept["exposed_weight"]]


def test_closing_what_is_not_there(program):
    words = ["evaluate", *by_road(program, VALLEY, HOMES)]
    assert "name=Mill Brige" in program.error(3, *words, "--close", "name=Mill Brige")
    assert '"street"' in program.error(3, *words, "--close", "street=Ford")
    assert "--roads" in program.error(2, *words[:3], "--radius", 4000, "--close", "name=Ford")


TABLES = {
    "--pairs": (
        "point,range,minutes\na,North,2\nb,North,5\nb,South,4\nc,South,6\nd,North,9\ne,South,3\nf,North,7\n",
        "point,range,minutes\nf,North,1\nc,South,6.5\nb,South,inf\nb,North,6\na,North,2\n",
    ),
    "--matrix": (
        "id,North,South\na,2,inf\nb,5,4\nc,inf,6\nd,9,inf\ne,inf,3\nf,7,inf\n",
        "id,South,North\nf,inf,1\nc,6.5,inf\nb,inf,6\na,inf,2\n",
    ),
}


def after(program, form, more=""):
    people = program.write("p.csv", "id,pop\na,1\nb,2\nc,4\nd,8\ne,16\nf,32\n")
    before, later = (
        program.write("dry.csv", TABLES[form][0]),
        program.write("wet.csv", TABLES[form][1] + more),
    )
    return ["hazard", people, form, before, "--within", 6, "--after", later]


@pytest.mark.parametrize("form", TABLES)
def test_a_table_after_an_event(program, form):
    """The trip of c grows too long, and e has none. That of b stays at the limit."""
    result = program.result(*after(program, form))
    assert (result["already_exposed_weight"], result["newly_exposed_weight"]) == (40, 20)


@pytest.mark.parametrize(("form", "row"), [("--pairs", "z,North,1\n"), ("--matrix", "z,1,1\n")])
def test_an_id_that_only_the_later_table_has(program, form, row):
    message = program.error(3, *after(program, form, row))
    assert "wet.csv" in message
    assert '"z"' in message


def test_after_needs_a_table(program):
    message = program.error(2, "hazard", *by_road(program, VALLEY, HOMES), "--after", "roads.csv")
    assert "--pairs" in message
