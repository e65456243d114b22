"""Trips on seeded networks agree with a plain search. MAXEXPOSURE_ROAD_SEEDS sets how many are tried."""

import os

import pytest
import shapely

from road_scenes import FORMS, Scene, marked_points

SEEDS = range(int(os.environ.get("MAXEXPOSURE_ROAD_SEEDS", "4")))


@pytest.fixture(params=[(form, seed) for form in FORMS for seed in SEEDS], ids="{0[0]}-{0[1]}".format)
def scene(request):
    return Scene(*request.param)


def close_to(scene, value):
    """On Earth, flat maps differ by a few centimetres."""
    if value is None:
        return None
    return pytest.approx(value, rel=1e-4, abs=1e-4) if scene.on_earth else pytest.approx(value, abs=1e-8)


def weight(scene, chosen):
    return sum(each for each, is_chosen in zip(scene.weights, chosen, strict=True) if is_chosen)


def mean(pairs):
    total = sum(each for _, each in pairs)
    return sum(value * each for value, each in pairs) / total if total else None


def p90(pairs):
    total = sum(each for _, each in pairs)
    return min(trip for trip, _ in pairs if 10 * sum(w for t, w in pairs if t <= trip) >= 9 * total)


def without(trips, lost):
    return [{name: trip for name, trip in each.items() if name not in lost} for each in trips]


def depths(scene, trips):
    return [sum(trip <= scene.limit for trip in each.values()) for each in trips]


def check_nearest(scene, rows, trips, suffix=""):
    """Of two facilities that are equally near, either may be named."""
    for row, each in zip(rows, trips, strict=True):
        name, trip = row[f"mx_nearest{suffix}"], row[f"mx_trip{suffix}"]
        if each:
            assert float(trip or "inf") == close_to(scene, min(each.values())), row
            assert float(trip) == close_to(scene, each[name]), row
        else:
            assert (name, trip) == ("", ""), row


def test_coverage(program, scene):
    failed = scene.rng.sample(scene.names, scene.rng.randrange(2))
    words = ["coverage", *scene.write(program), *(f"--failed={each}" for each in failed)]
    result, rows = marked_points(program, *words)
    trips = without(scene.trips()[0], failed)
    legs = [scene.network.leg(home) for home in scene.homes]
    assert [float(row["mx_leg"]) for row in rows] == pytest.approx(legs, abs=0.05 if scene.on_earth else 1e-3)
    check_nearest(scene, rows, trips)

    counts = depths(scene, trips)
    assert [int(row["mx_depth"]) for row in rows] == counts
    by_depth = [weight(scene, [min(count, 3) == depth for count in counts]) for depth in range(4)]
    assert [result["exposed_weight"], *result["covered_by"].values()] == by_depth

    assert result["unreached_weight"] == weight(scene, [not each for each in trips])
    reached = [(sorted(each.values()), w) for each, w in zip(trips, scene.weights, strict=True) if each]
    shortest = [(each[0], w) for each, w in reached]
    assert result["mean_travel"] == close_to(scene, mean(shortest))
    assert result["p90_travel"] == close_to(scene, p90(shortest))

    assert {each["id"] for each in result["ranges"]} >= set(scene.names) - set(failed)
    nearest = [row["mx_nearest"] for row in rows if row["mx_nearest"]]
    for each in result["ranges"]:
        own = [home for home, name in zip(reached, nearest, strict=True) if name == each["id"]]
        rest = depths(scene, without(trips, [each["id"]]))
        assert each == {
            "id": each["id"],
            "sole_weight": weight(scene, [a and not b for a, b in zip(counts, rest, strict=True)]),
            "nearest_weight": sum(w for _, w in own),
            "stranded_weight": sum(w for found, w in own if len(found) == 1),
            "extra_travel": close_to(scene, mean([(f[1] - f[0], w) for f, w in own if len(f) > 1])),
        }


class Event:
    """What the search expects once some roads are closed, and some facilities lost."""

    def __init__(self, scene, failed, removed, **closure):
        self.scene, self.removed = scene, removed
        area = closure.get("area", shapely.Polygon())
        self.inside = [shapely.intersects_xy(area, *home) for home in scene.homes]
        self.before = without(scene.trips()[0], failed)
        trips, self.closed_length = scene.trips(**closure)
        self.after = without(trips, [*failed, *removed])
        self.open = without(
            [{} if wet else each for each, wet in zip(trips, self.inside, strict=True)], failed
        )
        depths_after = depths(scene, without(self.open, removed))
        self.statuses = [
            "covered" if now else "newly_exposed" if then else "already_exposed"
            for then, now in zip(depths(scene, self.before), depths_after, strict=True)
        ]

    def exposed(self, lost):
        return weight(self.scene, [not each for each in depths(self.scene, without(self.open, lost))])

    def check(self, result):
        scene, exposed = self.scene, self.exposed(self.removed)
        newly = [each == "newly_exposed" for each in self.statuses]
        cut_off = [new and not wet for new, wet in zip(newly, self.inside, strict=True)]
        assert sorted(result["removed"]) == sorted(self.removed)
        assert result["closed_length"] == pytest.approx(self.closed_length, rel=1e-4)
        assert (result["exposed_weight"], result["newly_exposed_weight"]) == (exposed, weight(scene, newly))
        assert result.get("inside_weight", 0) == weight(scene, self.inside)
        assert result["cut_off_weight"] == weight(scene, cut_off)
        worth = [exposed - self.exposed(set(self.removed) - {each}) for each in result["removed"]]
        assert result["worth"] == worth

    def check_layer(self, rows):
        assert [row["mx_status"] for row in rows] == self.statuses
        assert [row.get("mx_inside") == "1" for row in rows] == self.inside
        check_nearest(self.scene, rows, self.before)
        check_nearest(self.scene, rows, self.after, "_after")


def test_floods(program, scene):
    rng = scene.rng
    floods, spares = [scene.flood() for _ in range(4)], rng.random() < 0.5
    first, second = rng.sample(scene.names, 2)
    failed, protected = [first] * rng.randrange(2), [second] * rng.randrange(2)
    words = ["hazard", *scene.write(program), "--areas", scene.write_floods(program, floods)]
    words += [*(f"--failed={each}" for each in failed), *(f"--protected={each}" for each in protected)]
    result, rows = marked_points(program, *words, *["--roads-spared", "bridge=yes"] * spares)

    def event(area):
        hit = {name for name, place, _ in scene.sites if shapely.intersects_xy(area, *place)}
        removed = hit - {*failed, *protected}
        return Event(
            scene,
            failed,
            removed,
            area=area,
            is_closed=lambda road, wet: wet and not (spares and road.bridge),
        )

    events = {f"flood{number}": event(area) for number, area in enumerate(floods)}
    assert sorted(case["area"] for case in result["cases"]) == list(events)
    events[result["area"]].check_layer(rows)
    for case in result["cases"]:
        events[case["area"]].check(case)
    exposed = [case["exposed_weight"] for case in result["cases"]]
    assert exposed == sorted(exposed, reverse=True)


def test_closed_streets(program, scene):
    rng = scene.rng
    streets = rng.sample(sorted({road.name for road in scene.roads}), rng.randrange(1, 3))
    *removed, other = rng.sample(scene.names, rng.randrange(1, 4))
    failed = [other] * rng.randrange(2)
    words = ["evaluate", *scene.write(program), "--close", "name=" + ",".join(streets)]
    words += [*(f"--remove={each}" for each in removed), *(f"--failed={each}" for each in failed)]
    result, rows = marked_points(program, *words)
    event = Event(scene, failed, removed, is_closed=lambda road, _: road.name in streets)
    event.check_layer(rows)
    event.check(result)


@pytest.mark.parametrize(
    "question",
    [
        "solve -k 2",
        "solve --target 30%",
        "curve -k 3",
        "fortify -k 2 -q 1",
        "rank",
        "risk --odds 0.2",
        "export",
    ],
)
def test_a_question_by_road_is_that_on_its_pairs(program, question):
    scene = Scene("plane", 2)
    by_road, trips = scene.write(program), scene.trips()[0]
    rows = [(name, home) for name in scene.names for home in range(len(trips))]
    pairs = "".join(
        f"{home + 1},{name}\n" for name, home in rows if trips[home].get(name, 1e9) <= scene.limit
    )
    by_pairs = [by_road[0], "--pairs", program.write("pairs.csv", "point,range\n" + pairs)]

    def answer(words):
        if question == "export":
            assert program.run("export", *words, "-k", 2, "--to", "model.opb").returncode == 0
            return program.read("model.opb")
        return without_times(program.result(*question.split(), *words)) | {"notes": []}

    assert answer(by_road) == answer(by_pairs)


def without_times(value):
    if isinstance(value, dict):
        return {key: without_times(each) for key, each in value.items() if key != "seconds"}
    return list(map(without_times, value)) if isinstance(value, list) else value
