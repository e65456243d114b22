"""What the summary, the JSON, the tables and the layers say of needs and shared causes."""

import csv
import json
from collections import Counter
from itertools import combinations

import pytest

from crews import Scene, town
from streets import by_road, line, table


def rows(program, name):
    return list(csv.DictReader(program.read(name).splitlines()))


def summary(program, *words):
    done = program.run(*words)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_summary_says_why(program):
    text = summary(program, "evaluate", *town(program), "--remove", "substation")
    assert "Losing 1 of 3 assets leaves 120 more people short of 16 firefighters" in text
    assert "Losing substation takes 2 stations and 1 asset with it: B, C, relay.\n" in text
    assert "for 120 people, 8 of 16 firefighters arrive\n" in text
    assert "Another 3 were short before any loss" in text
    assert "\nRanges  4 from" in text and "\nNeeds   " in text and "\nCauses  " in text
    assert "uncovered" not in text


def test_without_supplies_the_ranges_are_counted(program):
    words = [*town(program, needs=False, causes=False), "--need", 2]
    assert "for 120 people, 1 of 2 stations is left" in summary(
        program, "evaluate", *words, "--remove", "A,B"
    )


@pytest.mark.parametrize(
    ("losable", "losses"), [("all", "station or asset"), ("assets", "asset"), ("ranges", "station")]
)
def test_a_proof_states_the_need_and_the_choices(program, losable, losses):
    words = ["solve", *town(program), "-k", 1, "--losable", losable]
    claim = f"Proved optimal: with a need of 16 firefighters, no loss of 1 {losses} leaves"
    assert claim in summary(program, *words)
    result = program.result(*words)
    assert (result["need"], result["losable"]) == (16, losable)


@pytest.mark.parametrize(("words", "key"), [(["curve", "-k", 2], "curve"), (["rank"], "cases")])
def test_each_step_lists_what_falls(program, words, key):
    steps = program.result(*words, *town(program), "--losable", "assets", "--table", "t.csv")[key]
    falls = {"substation": (["B", "C"], ["relay"]), "relay": (["C"], []), "dam": (["D"], []), "": ([], [])}
    assert any(step["failed_with"] for step in steps)
    for step, row in zip(steps, rows(program, "t.csv"), strict=True):
        ranges, assets = falls[",".join(step["removed"])]
        assert (step["failed_with"], step["assets_failed_with"]) == (ranges, assets)
        assert (row["failed_with"], row["assets_failed_with"]) == (", ".join(ranges), ", ".join(assets))


@pytest.mark.parametrize("seed", range(6))
def test_layers_and_shortfalls_agree_with_a_direct_count(program, seed):
    scene = Scene.seeded(seed)
    removed, protected = ["power", "water", "A"], ["B"]
    result = program.result(
        "evaluate",
        *scene.write(program),
        "--remove",
        ",".join(removed),
        "--protected",
        "B",
        "--output",
        "o.csv",
    )
    gone = scene.gone(removed, protected)
    layers = rows(program, "o.csv")
    shortfalls = Counter()
    counts = zip(scene.points, scene.supplies([]), scene.supplies(gone), layers, strict=False)
    for (*_, weight, need), before, left, row in counts:
        assert (int(row["mx_need"]), int(row["mx_supply_left"])) == (need, left)
        if left < need <= before:
            shortfalls[left, need] += weight
    assert {(each["supply"], each["need"]): each["weight"] for each in result["shortfalls"]} == shortfalls

    fallen = {row["mx_id"]: row["mx_cause"] for row in layers if row["mx_status"] == "failed_with"}
    assert set(fallen) == gone - set(removed) == {*result["failed_with"], *result["assets_failed_with"]}
    assert all(cause in removed and name in scene.gone([cause], protected) for name, cause in fallen.items())


@pytest.mark.parametrize("seed", range(6))
def test_the_fewest_losses_heed_needs(program, seed):
    scene = Scene.seeded(seed, causes=False)
    deep = zip(scene.points, scene.supplies([]), strict=True)
    scene.points = [point for point, supply in deep if not 0 <= supply - point[3] < 5]

    def short(gone):
        return sum(left < point[3] for point, left in zip(scene.points, scene.supplies(gone), strict=True))

    sizes = (len(lost) for k in range(8) for lost in combinations("BCDEFGH", k) if short(lost) > short([]))
    result = program.result("solve", *scene.write(program), "-k", 1, "--protected", "A")
    assert result["fewest_losses"] == next(sizes, None)


def test_the_fewest_losses_are_not_guessed_with_causes(program):
    words = ["solve", *town(program, needs=False), "-k", 0]
    assert "fewest_losses" not in program.result(*words)
    assert "to expose anything" not in summary(program, *words)


@pytest.mark.parametrize("name", ["o.geojson", "o.gpkg"])
def test_assets_are_features_with_or_without_a_place(program, name):
    program.result("evaluate", *town(program), "--remove", "substation", "--output", name)
    is_package = name == "o.gpkg"
    text = (
        program.tool("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", name, "assets")
        if is_package
        else program.read(name)
    )
    found = {
        each["mx_id"]: (each["name"], each["mx_status"], each["mx_cause"], shape and shape["coordinates"])
        for each, shape in ((each["properties"], each["geometry"]) for each in json.loads(text)["features"])
        if each["mx_kind"] == "asset"
    }
    assert found == {
        "substation": ("Elm Road", "removed", None, [12, 8]),
        "relay": (None, "failed_with", "substation", None),
        "dam": ("Low Weir", "remaining", None, [25, 5]),
    }


@pytest.mark.parametrize("name", ["o.geojson", "o.gpkg"])
def test_a_lost_bridge_is_a_line_and_holds_back_a_crew(program, name):
    roads = [("", line("0 0,900 0")), ("Iron Bridge", line("900 0,1100 0")), ("", line("1100 0,2000 0"))]
    words = by_road(program, table("bridge,wkt", roads), [(500, 0)], "West,0,0\nEast,2000,0")
    words += ["--fragile", "bridge!=", "--road-id", "bridge", "--need", 2, "--remove", "Iron Bridge"]
    text = summary(program, "evaluate", *words, "--output", name, "--output-points", "p_out.csv")
    assert "Losing 1 of 1 fragile road leaves" in text and "1 of 2 facilities is left" in text
    assert rows(program, "p_out.csv")[0]["mx_supply_left"] == "1"
    layer = ["assets"] if name == "o.gpkg" else []
    bridge = json.loads(program.tool("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", name, *layer))["features"][-1]
    assert bridge["geometry"] == {"type": "MultiLineString", "coordinates": [[[900, 0], [1100, 0]]]}


def test_a_closed_road_holds_back_a_crew(program):
    roads = [("west", line("0 0,900 0")), ("ford", line("900 0,1100 0")), ("east", line("1100 0,2000 0"))]
    stations = "West,0,0\nHall,100,0\nEast,2000,0"
    words = [*by_road(program, table("name,wkt", roads), [(500, 0), (1500, 0)], stations), "--need", 3]
    result = program.result("evaluate", *words, "--close", "name=ford", "--output-points", "o.csv")
    assert [row["mx_supply_left"] for row in rows(program, "o.csv")] == ["2", "1"]
    assert result["shortfalls"] == [
        {"supply": 1, "need": 3, "weight": 2},
        {"supply": 2, "need": 3, "weight": 1},
    ]
