"""--depends, --losable and --assets: what is read, and which slips are caught."""

import pytest

NAMES = ("station 1", "station 2", "Harbour", "12")
LINKS = "station 1,sub 1\nstation 2,sub 1\nHarbour,sub 2\n"


@pytest.fixture
def words(program):
    """Each range alone covers one point, and those weigh 1, 10, 100 and 1000."""

    def words(links=LINKS, header="id,depends_on", names=NAMES):
        points = "x,weight\n" + "".join(f"{i},{10**i}\n" for i in range(len(names)))
        ranges = "id,x,radius,cost\n" + "".join(f"{name},{i},0.1,{i + 1}\n" for i, name in enumerate(names))
        return [*program.tables(points, ranges), "--depends", program.write("d.csv", f"{header}\n{links}")]

    return words


def lost_with(program, words, *options, remove):
    return program.quiet_result("evaluate", *words, *options, "--remove", remove)["newly_exposed_weight"]


def test_chains_and_circles(program, words):
    files = words(LINKS + "sub 1,sub 2\nsub 2,12\n12,Harbour\n12,12\nstation 1,\n", header="ID,Depends On")
    assert lost_with(program, files, remove="sub 1") == 11
    assert lost_with(program, files, remove="Harbour") == 1111


def test_what_is_protected_passes_nothing_on(program, words):
    files = words(LINKS + "sub 1,sub 2\n")
    assert lost_with(program, files, "--protected", "sub 1", remove="sub 2") == 100
    result = program.result(
        "evaluate", *files, "--failed", "sub 2", "--protected", "station 2", "--remove", "12"
    )
    assert result["already_exposed_weight"] == 101
    assert "no range or asset has the id" in program.error(3, "evaluate", *files, "--remove", "sub 3")


def test_an_asset_outlives_its_rows(program, words):
    files = words("station 1,sub 1,2\nstation 2,sub 1,8\nHarbour,sub 2,8\n", header="id,depends_on,hours")
    assert lost_with(program, files, "--depends-where", "hours<=4", remove="sub 1,sub 2") == 1


def test_listings_take_dependencies(program):
    links = "--depends", program.write("d.csv", "id,depends_on\n1,hub\n2,hub\n3,hub\n")
    assert (
        lost_with(program, ["--hypergraph", program.write("g.hgr", "2 4\n1 2\n3 4\n"), *links], remove="hub")
        == 1
    )
    matrix = ["--matrix", program.write("m.csv", "id,1,2,3\na,1,9,9\nb,9,1,1\n"), "--within", "5", *links]
    assert lost_with(program, matrix, "--range-where", "id!=3", remove="hub") == 2
    pairs = ["--pairs", program.write("t.csv", "point,range\na,1\nb,2\nb,3\n"), *links]
    assert lost_with(program, pairs, "--point-where", "point=a", remove="hub") == 1
    assert (
        lost_with(program, pairs, program.write("p.csv", "id\na\nb\n"), "--point-where", "id=a", remove="hub")
        == 1
    )


def test_a_range_that_is_left_out_is_no_asset(program, words):
    files = *words(), "--range-where", "id!=station 2"
    assert lost_with(program, files, remove="sub 1") == 1
    assert "no range or asset" in program.error(3, "evaluate", *files, "--remove", "station 2")


def test_unless_something_depends_on_it(program, words):
    files = words("station 1,station 2\nstation 2,sub 1\n")
    result = program.result("evaluate", *files, "--range-where", "id!=station 2", "--remove", "sub 1")
    assert result["newly_exposed_weight"] == 1
    assert [note for note in result["notes"] if 'a range that was left out: "station 2"' in note]
    program.write("r.csv", program.read("r.csv").replace("station 2,1,", "station 2,?,"))
    notes = program.result("evaluate", *files, "--skip-invalid", "--remove", "sub 1")["notes"]
    assert [note for note in notes if 'a range that was left out: "station 2"' in note]


@pytest.mark.parametrize(
    ("links", "header", "cause"),
    [
        ("sub 1,station 1\n", "id,depends_on", "swapped"),
        ("S1,sub 1\n", "id,depends_on", "no id is that of a range"),
        (LINKS, "id,parent", 'no column "depends_on"'),
        (LINKS + ",sub 1\n", "id,depends_on", 'row 5, column "id": the id is empty'),
        (LINKS + "12,#N/A\n", "id,depends_on", "row 5"),
    ],
)
def test_refusals(program, words, links, header, cause):
    assert cause in program.error(3, "evaluate", *words(links, header), "--remove", "12")


@pytest.mark.parametrize(
    ("row", "warning"),
    [
        ("12,Station 1", 'did you mean "station 1"'),
        ("station2,sub 2", 'did you mean "station 2"'),
        ("Harbour,station 02", 'did you mean "station 2"'),
        ("Harbour,12.0", 'did you mean "12"'),
        ("Harbour,012", 'did you mean "12"'),
        ("12,Harbor", 'did you mean "Harbour"'),
        ("12,statoin 2", 'did you mean "station 2"'),
        ("12,Sub 1", '"sub 1" and "Sub 1" look alike'),
        ("station 7,sub 1", 'nothing depends on it, so its rows change nothing: "station 7"'),
        ("12,sub 1; sub 2", "give each a row"),
        ('12,"sub 8, sub 9"', "give each a row"),
        ("12,Harbour and sub 1", "give each a row"),
        ("12,station\u00a02", 'did you mean "station 2"'),
        ("12,NA", "if it stands for none"),
    ],
)
def test_slips(program, words, row, warning):
    assert warning in program.warning("evaluate", *words(f"{LINKS}{row}\n"), "--remove", "12")


@pytest.mark.parametrize(
    ("names", "assets"),
    [
        (("station 4", "station 5"), ("substation 4", "substation 5")),
        (("r12", "r13"), ("hub 12", "s13")),
        (("sub 1", "sub 2"), ("hub 1", "grid")),
        (("mast 1", "mast 2"), ("mart 1", "mart 2")),
        (("101", "102"), ("103", "1010")),
        (("1-12", "feeder A"), ("11-2", "feeder B")),
        (("North", "Hill"), ('"Hill, lower"', "North/South link")),
    ],
)
def test_sound_names_draw_no_warning(program, words, names, assets):
    links = "".join(f"{name},{asset}\n" for name, asset in zip(names, assets, strict=True))
    assert lost_with(program, words(links, names=names), remove=assets[0].strip('"')) == 1


def test_a_typo_among_the_assets_draws_a_warning(program, words):
    files = words("station 1,North substation\nstation 2,North substaton\n")
    assert "look alike" in program.warning("evaluate", *files, "--remove", "12")


def test_a_second_column_of_causes_draws_a_warning(program, words):
    files = words("station 1,sub 1,sub 2\n", header="id,depends_on,depends_on_2")
    assert '"depends_on_2" is not read' in program.warning("evaluate", *files, "--remove", "12")


def test_an_empty_cell_under_a_limit_draws_a_warning(program, words):
    files = words(
        "station 1,sub 1,2\nstation 2,sub 1,\nHarbour,,\n12,sub 2,9\n", header="id,depends_on,hours"
    )
    command = "evaluate", *files, "--remove", "12", "--depends-where"
    assert "1 row is left out by --depends-where hours<=4" in program.warning(*command, "hours<=4")
    program.quiet_result(*command, "hours=2")


def test_a_row_among_the_assets_confirms_a_name(program, words):
    files = *words(LINKS + "12,Harbor\n"), "--assets", program.write("a.csv", "name\nHarbor\n")
    assert lost_with(program, files, remove="Harbor") == 1000


def test_an_asset_with_a_ranges_id_draws_a_warning(program, words):
    command = "evaluate", *words("station 1,12\nstation 2,13\n"), "--remove", "13", "--assets", "a.csv"
    program.write("a.csv", "id\n12\n13\n")
    assert '"12" is among the ranges too' in program.warning(*command)
    program.write("a.csv", "id\n13\n" + "\n".join(NAMES))
    program.quiet_result(*command)


def test_dependencies_that_touch_no_range_draw_a_warning(program, words):
    assert "each fails alone" in program.warning(
        "evaluate", *words("12,\nHarbour,Harbour\n"), "--remove", "12"
    )


def test_a_hazard_hits_the_assets_that_have_one_place(program):
    files = program.tables("x,y\n0,0\n5,0\n9,0\n", "id,x,y,radius\nA,0,0,1\nB,5,0,1\nC,9,0,1\n")
    links = program.write("d.csv", "id,depends_on\nA,yard\nB,cable\nC,cloud\n")
    rows = 'cloud,\ncable,"LINESTRING(1 5,3 5)"\nyard,"POLYGON((1 4,3 4,3 6,1 4))"\n'
    area = program.write("f.csv", 'id,wkt\nflood,"POLYGON((0 3,9 3,9 9,0 9,0 3))"\n')
    options = "--depends", links, "--assets", program.write("a.csv", "id,wkt\n" + rows), "--areas", area
    assert program.result("hazard", *files, *options)["cases"][0]["removed"] == ["yard"]
    assert "No event can hit the 2 assets without a place" in program.run("hazard", *files, *options).stdout


def test_assets_far_from_every_range_draw_a_warning(program):
    files = program.tables("lon,lat\n-99,41\n", "id,lon,lat,radius\nA,-99,41,900\nB,-99.1,41.1,900\n")
    command = (
        "hazard",
        *files,
        "--depends",
        program.write("d.csv", "id,depends_on\nA,yard\n"),
        "--spread",
        "1km",
    )
    assert "far from every range" in program.warning(
        *command, "--assets", program.write("a.csv", "id,lon,lat\nyard,99,41\n")
    )
    program.quiet_result(*command, "--assets", program.write("a.csv", "id,lon,lat\nyard,-99.9,41\n"))


def test_losable(program, words):
    assert program.result("solve", *words(), "-k", "1", "--losable", "assets")["removed"] == ["sub 2"]
    assert program.result("solve", *words(), "-k", "2", "--losable", "ranges")["removed"] == ["Harbour", "12"]
    assert "needs --depends or --fragile" in program.error(2, "coverage", *words()[:2], "--losable", "assets")
    assert "nothing to lose" in program.error(2, "coverage", *words("12,Harbour\n"), "--losable", "assets")
    assert "give all, assets or ranges" in program.error(2, "coverage", *words(), "--losable", "masts")


def test_prices(program, words):
    command = "solve", *words(), "--budget", "1"
    assert "give --assets FILE, with the columns id and cost" in program.error(3, *command, "--cost", "cost")
    assert program.result(*command, "--cost", "cost", "--losable", "ranges")["exposed_weight"] == 1
    command += "--assets", program.write("a.csv", "id,cost,price\nsub 9,,\nsub 2,2,1\nsub 1,1,2\n")
    assert program.result(*command, "--cost", "cost")["removed"] == ["sub 1"]
    assert program.result(*command, "--cost", "price", "--losable", "assets")["removed"] == ["sub 2"]
    program.write("a.csv", "id,cost\nsub 1,1\n")
    assert 'no row has the asset "sub 2"' in program.error(3, *command, "--cost", "cost")
    program.write("a.csv", "id,cost\nsub 1,1\nsub 2,\n")
    assert 'row 3, column "cost": the cell is empty' in program.error(3, *command, "--cost", "cost")


def test_the_table_of_assets_must_name_them(program, words):
    command = "evaluate", *words(), "--remove", "12", "--assets", "a.csv"
    program.write("a.csv", "id,label\n1,sub 1\n2,Sub-2\n")
    assert "--asset-id" in program.error(3, *command)
    assert 'no row has the asset "sub 2", but one has "Sub-2"' in program.warning(
        *command, "--asset-id", "label"
    )
    program.write("a.csv", "id,lon,lat\nsub 1,,\nsub 2,10,95\n")
    assert 'a.csv: row 3, column "lat"' in program.error(3, *command)
