"""KML's links, tours and balloons, and the documents of a KMZ."""

import zipfile

import pytest

import posts
from posts import BOTH, ONE, POSTS, exposed, solve


def mark(name, inside=""):
    point = f"<Point><coordinates>{POSTS[name]},50</coordinates></Point>"
    return f"<Placemark><name>{name}</name>{inside}{point}</Placemark>"


def kml(names, more=""):
    return f"<kml><Document>{''.join(map(mark, names))}{more}</Document></kml>"


def link(target):
    return f"<NetworkLink><Link><href>{target}</href></Link></NetworkLink>"


def kmz(program, members, name="r.kmz"):
    with zipfile.ZipFile(program.folder / name, "w") as archive:
        for path, text in members.items():
            archive.writestr(path, text)
    return name


def test_a_link_to_another_file_is_named(program):
    program.write("more.kml", kml("B"))
    for ranges in (
        program.write("r.kml", kml("AC", link("more.kml"))),
        kmz(program, {"doc.kml": program.read("r.kml")}),
    ):
        assert 'NetworkLink is not followed, so what "more.kml"' in program.warning(*solve(program, ranges))
    assert '"more.kml"' in program.error(
        3, *solve(program, program.write("r.kml", kml("", link("more.kml"))))
    )


def test_links_within_a_kmz_are_followed_once(program):
    members = {
        "files/b b.kml": kml("B", link("../doc.kml") + link("c.kml")),
        "files/c.kml": kml("C"),
        "styles.kml": kml("", "<Style/>"),
        "doc.kml": kml("A", link("Files/b%20b.kml")),
    }
    assert exposed(program, kmz(program, members)) == BOTH
    assert "of 3 facilities" in program.run(*solve(program, "r.kmz")).stdout


@pytest.mark.parametrize("root", ["doc.kml", "posts.kml"])
def test_a_document_that_nothing_links_to(program, root):
    result = program.result(*solve(program, kmz(program, {"files/old.kml": kml("B"), root: kml("AC")})))
    assert result["exposed_weight"] == ONE
    assert 'does not link to "files/old.kml"' in result["notes"][0]


def test_a_plain_zip_of_documents(program):
    result = program.result(*solve(program, kmz(program, {"a.kml": kml("B"), "b.kml": kml("AC")}, "r.zip")))
    assert result["exposed_weight"] == BOTH
    assert "read together" in result["notes"][0]


def test_what_a_tour_changes_is_no_feature(program):
    update = f'<Update><Change><Placemark targetId="A"/></Change><Create>{mark("B")}</Create></Update>'
    assert exposed(program, program.write("r.kml", kml("AC", f"<Tour>{update}</Tour>"))) == ONE


def people(program, description, more=""):
    marks = [
        mark(name, f"<description>{description.replace('@', count)}</description>{more}")
        for name, count in (("A", "100"), ("C", "10"))
    ]
    files = program.write("p.kml", kml("", "".join(marks))), program.write("r.csv", posts.table("AC"))
    return program.result("solve", *files, "--radius", "5km", "-k", 1)["total_weight"]


@pytest.mark.parametrize(
    "html",
    [
        "<html><head><script>demand = 5;</script></head><table><tr><td>A</td></tr><tr><td><table>\n"
        '<tr bgcolor="#D4E4F3">\n<td>Population</td>\n<td>@</td>\n</tr></table></td></tr></table></html>',
        "<TABLE><TR><TH>Field</TH><TH>Value</TH><TR><TD>Name<TD>&lt;Null&gt;<TR><TH>pop</TH><TD>&nbsp;@</TABLE>",
        "<table><tr><th>kind</th><th>pop</th></tr><tr><td>town</td><td>@</td></tr></table>",
        "<h4>towns</h4><ul><li><strong><span>pop</span>:</strong> <span>@</span></li></ul>",
        "<b>kind</b> = town<br/><b>&#112;op</b> = @",
        "See https://example.org\nPopulation: @",
    ],
)
def test_counts_in_a_balloon(program, html):
    assert people(program, f"<![CDATA[{html}]]>") == 110


def test_a_balloon_of_elements_of_prose_and_beside_data(program):
    assert people(program, "<table><tr><td>pop</td><td>@</td></tr></table>") == 110
    assert people(program, "The population was once @.") == 2
    data = '<ExtendedData><Data name="weight"><value>3</value></Data></ExtendedData>'
    assert people(program, "Population: @", data) == 6


def described(program, *descriptions):
    marks = [
        mark(name, f"<description><![CDATA[{text}]]></description>")
        for name, text in zip("AC", descriptions, strict=True)
    ]
    return program.write("d.kml", kml("", "".join(marks)))


def test_a_description_gives_ids_only_when_asked(program):
    words = solve(program, described(program, "ID: 7<br>Lat: 3<br>Lon: 4", "ID: 8"))
    assert program.quiet_result(*words)["removed"] == ["A"]
    assert program.quiet_result(*words, "--range-id", "ID")["removed"] == ["7"]


def test_prose_in_a_description_is_no_weight(program):
    def words(*descriptions):
        ranges = program.write("r.csv", posts.table("AC"))
        return ["solve", described(program, *descriptions), ranges, "--radius", "5km", "-k", 1]

    assert program.quiet_result(*words("Demand: high", "Demand: low"))["total_weight"] == 2
    assert program.quiet_result(*words("Demand: high<br>Pop: 7", "Pop: 2"))["total_weight"] == 9
    assert '"about 70"' in program.warning(*words("Population: about 70", "Population: few"))
    assert "Population" in program.error(3, *words("Population: 70", "Population: few"))


def test_a_count_among_prose_gets_one_warning(program):
    marks = "".join(
        f"<Placemark><description>Population: {text}</description><Point><coordinates>{x},50</coordinates>"
        "</Point></Placemark>"
        for x, text in enumerate(["120", "unknown", "few"])
    )
    files = program.write("p.kml", f"<kml>{marks}</kml>"), program.write("r.csv", "lon,lat\n0,50\n")
    assert 'one is "unknown"' in program.warning("solve", *files, "--radius", "5km", "-k", 1)


def test_a_description_gives_way_to_a_second_table(program):
    points = described(program, "ID: 7<br>Population: 1", "ID: 8<br>Population: 2")
    counts = program.write("counts.csv", "name,id,pop\nA,x,100\nC,y,10\n")
    words = ["solve", points, program.write("r.csv", posts.table("AC")), "--radius", "5km", "-k", 1]
    assert program.result(*words, "--point-table", counts)["total_weight"] == 110
