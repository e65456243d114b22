"""An id that no option chose is one that a person can read."""

import pytest

UNFIT = [
    "<b>Hut {}</b>",
    "https://example.org/hut/{}",
    "2024-05-0{}T10:00:00Z",
    "0{}.05.2024",
    "Mon, {} Jan 2024 10:00 GMT",
    "LINESTRING ({} 0, 5 5)",
    "(50.{}, 10.5)",
    "Hut {} has a green door, and is open on weekdays.",
]


def first_id(program, columns, *words):
    """Each column is a name, and a pattern for its cells."""
    rows = [",".join(f'"{each.format(row)}"' for each in columns.values()) + f",{row},0" for row in (1, 2)]
    files = program.tables("x,y\n1,0\n", "\n".join([",".join([*columns, "x", "y"]), *rows]))
    return program.result("solve", *files, "--radius", 0.1, "-k", 1, *words)["removed"][0]


@pytest.mark.parametrize("unfit", UNFIT)
def test_what_names_nothing_is_passed_over(program, unfit):
    assert first_id(program, {"p": unfit, "q": "Hut {}"}) == "Hut 1"
    assert first_id(program, {"p": unfit}) == "1"
    assert first_id(program, {"p": unfit}, "--range-id", "p") == unfit.format(1)


@pytest.mark.parametrize(
    "fit", ["N{}", "12/{}", "1234-56-7{}", "Point Reyes ({})", "A{} <2 km", "St. {} Jan."]
)
def test_names_that_only_look_like_those(program, fit):
    assert first_id(program, {"p": fit, "q": "Hut {}"}) == fit.format(1)


def test_a_random_code_gives_way_to_a_name(program):
    code = "0f8fad5b-d9cb-469f-a165-7086772895e{}"
    assert first_id(program, {"p": code, "q": "Hut {}"}) == "Hut 1"
    assert first_id(program, {"p": code}) == code.format(1)


def test_a_column_named_as_an_id_may_have_dates_but_no_links(program):
    assert first_id(program, {"id": "2024-05-0{}", "name": "Hut {}"}) == "2024-05-01"
    assert first_id(program, {"id": "https://example.org/{}", "name": "Hut {}"}) == "https://example.org/1"
    assert first_id(program, {"page_id": "https://example.org/{}", "hut": "Hut {}"}) == "Hut 1"


def test_the_id_is_found_among_many_columns(program):
    columns = {f"c{i}": "same" if i % 2 else "{}" for i in range(200)}
    assert first_id(program, columns | {"c150": "Hut {}", "c170": "Barn {}"}) == "Hut 1"
