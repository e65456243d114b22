"""Several rows of one facility never pass for several facilities, and sound files pass without a word."""

import pytest

from hospitals import PLACES, WORST, band, bounds, contour, contours, solve, weights
from town import box, ring


def openrouteservice(number, _, minutes):
    return {"group_index": number, "value": 60.0 * minutes, "center": [number, 0]}


def arcgis(number, name, minutes):
    span = {"FromBreak": minutes - 5, "ToBreak": minutes}
    ids = {"ObjectID": 3 * number + minutes // 5, "FacilityID": number + 1}
    return {**ids, "Name": f"{name} : {minutes - 5} - {minutes}", **span}


def valhalla(_, __, minutes):
    return {"fill": f"#bf40{minutes:02}", "fillOpacity": 0.33, "contour": minutes, "metric": "time"}


def test_openrouteservice(program):
    words = solve(program, contours(openrouteservice))
    message = program.error(3, *words)
    assert '--group-by "group_index"' in message
    assert "--range-where 'value=600'" in message
    assert weights(program.quiet_result(*words, "--group-by", "group_index")) == WORST[15]
    assert weights(program.quiet_result(*words, "--range-where", "value=600")) == WORST[10]


def test_the_rings_of_arcgis(program):
    words = solve(program, contours(arcgis, band))
    message = program.error(3, *words)
    assert '--group-by "FacilityID"' in message
    assert "--range-where 'ToBreak<=10'" in message
    assert (
        weights(program.quiet_result(*words, "--group-by", "FacilityID", "--range-where", "ToBreak<=10"))
        == WORST[10]
    )
    assert "--group-by" in program.error(3, *words, "--range-where", "ToBreak<=10")


def test_contours_that_do_not_say_whose_they_are(program):
    words = solve(program, contours(valhalla, levels=(15, 10, 5)))
    assert "--range-where 'contour=10'" in program.error(3, *words)
    assert weights(program.quiet_result(*words, "--range-where", "contour=10")) == WORST[10]


def test_contours_as_closed_lines(program):
    def line(x, minutes):
        return {"type": "LineString", "coordinates": ring(*bounds(x, minutes))}

    assert weights(program.result(*solve(program, contours(valhalla, line, [10])))) == WORST[10]


@pytest.mark.parametrize(
    "properties",
    [
        lambda _, name, minutes: {"hospital": name, "minutes": minutes},
        lambda _, name, minutes: {"name": f"{name} {minutes} min"},
        lambda _, name, minutes: {"Klinik": name, "Minuten": minutes},
    ],
)
def test_other_names_for_contours(program, properties):
    assert "contours of one facility" in program.error(3, *solve(program, contours(properties)))


def test_a_chosen_id_makes_it_a_warning(program):
    words = solve(program, contours(arcgis))
    assert "each row counts as a facility" in program.warning(*words, "--range-id", "ObjectID")


def test_nests_without_any_column(program):
    assert "lie one within the next" in program.warning(*solve(program, contours(lambda *_: {})))


def test_the_parts_of_a_catchment(program):
    halves = [
        ({"station": name}, box(left, -0.1, left + 0.1, 0.1))
        for name, x in PLACES.items()
        for left in (x - 0.1, x)
    ]
    words = solve(program, halves)
    assert '--group-by "station"' in program.warning(*words)
    assert weights(program.quiet_result(*words, "--group-by", "station")) == WORST[10]


@pytest.mark.parametrize(
    "features",
    [
        # Two on one site.
        [
            ({"name": f"{name} {kind}"}, contour(x, 10))
            for name, x in PLACES.items()
            for kind in ("fire", "ambulance")
        ],
        # Small ones within a large one.
        [({"name": "Helicopter", "minutes": 150}, contour(1.5, 150))]
        + [({"name": name, "minutes": 10}, contour(x, 10)) for name, x in PLACES.items()],
        # Each with a limit of its own, and one owner.
        [
            ({"name": name, "owner": "City", "minutes": 10 * x}, contour(x, 10 * x))
            for name, x in PLACES.items()
        ],
        [({}, contour(x, 10)) for x in PLACES.values()],
    ],
)
def test_sound_layers(program, features):
    program.quiet_result(*solve(program, features))


def test_disks_of_one_site(program):
    def words(second):
        ranges = f"site,x,y,radius\nAlder,0,0,1\n{second},0,0,2\nCedar,9,9,1\n"
        return ["solve", *program.tables("x,y\n0,0\n", ranges), "-k", 1]

    assert '--group-by "site"' in program.warning(*words("Alder"))
    program.quiet_result(*words("Birch"))


def test_a_file_for_each(program):
    (program.folder / "areas").mkdir()
    for name, x in PLACES.items():
        program.layer(f"areas/{name}.geojson", [({"contour": each}, contour(x, each)) for each in (15, 10)])
    program.write("areas/.DS_Store", b"\0\1")
    words = solve(program, [])
    words[2] = "areas"
    result = program.quiet_result(*words)
    assert (result["removed"], weights(result)) == (["Cedar"], WORST[15])
    assert weights(program.quiet_result(*words, "--range-where", "contour=10")) == WORST[10]
    program.write("areas/Cedar.json", program.read("areas/Cedar.geojson"))
    assert 'both be the range "Cedar"' in program.error(3, *words)


@pytest.mark.parametrize(
    ("properties", "limit"),
    [
        (lambda _, __, m: {"isomin": m - 5, "isomax": m}, "isomax"),
        (lambda _, __, m: {"minutes": m}, "minutes"),
    ],
)
def test_rings_need_their_middles(program, properties, limit):
    words = solve(program, contours(properties, band))
    message = program.error(3, *words)
    assert f"--range-where '{limit}<=10'" in message
    assert "as they are rings" in message
    assert "leave their middles uncovered" in program.warning(*words, "--range-where", f"{limit}=10")
    program.quiet_result(*words, "--range-where", f"{limit}=5")


def test_names_that_differ_only_in_a_level(program):
    def words(*endings):
        return solve(
            program, contours(lambda _, name, m: {"name": f"{name} {endings[m > 5]}"}, levels=(5, 10))
        )

    assert "contours of one facility" in program.error(3, *words("-80 dBm", "-100 dBm"))
    assert "with the 6 features as 3 facilities" in program.warning(*words("sisä", "ulko"))


def test_contours_in_any_order_under_any_name(program):
    features = contours(lambda _, __, minutes: {"raja": minutes})
    words = solve(program, [features[i] for i in (2, 8, 3, 5, 0, 7, 1, 6, 4)])
    assert "--range-where 'raja=10'" in program.error(3, *words)


def test_no_advice_joins_the_parts_of_namesakes(program):
    towns = [*PLACES.items(), ("Elm", 4.0), ("Fir", 5.0), ("Alder", 9.0)]
    halves = [
        ({"asema": name}, box(left, -0.1, left + 0.1, 0.1)) for name, x in towns for left in (x - 0.1, x)
    ]
    assert '--group-by "asema"' in program.warning(*solve(program, halves[:-2]))
    assert "give --group-by a column that names" in program.warning(*solve(program, halves))


def test_the_overlaps_that_openrouteservice_adds(program):
    overlap = ({"contours": [[0, 0], [1, 0]]}, box(1.1, -0.1, 1.15, 0.1))
    words = solve(program, [*contours(openrouteservice, levels=[15]), overlap])
    assert "feature 4" in program.error(3, *words)
    assert weights(program.quiet_result(*words, "--range-where", "contours=")) == WORST[15]


def test_a_file_that_lacks_the_chosen_contour(program):
    (program.folder / "areas").mkdir()
    for name, x in PLACES.items():
        minutes = 15 if name == "Birch" else 10
        program.layer(f"areas/{name}.geojson", [({"contour": minutes}, contour(x, minutes))])
    words = [*solve(program, [])[:2], "areas", "-k", 1, "--range-where"]
    assert 'no row of "Birch" passes' in program.warning(*words, "contour=10")
    program.quiet_result(*words, "file!=Birch")
