"""What would be misread is refused, or gets a warning."""

import pickle
import re

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import maxexposure as mx

C = mx.Coverage
POINTS = pd.DataFrame({"x": [0, 10], "y": 0, "population": [1, 4]})
SITES = pd.DataFrame({"x": [0, 10], "y": 0, "radius": 1}, index=["a", "b"])
MATRIX = pd.DataFrame([[1, 9], [9, 1]], index=["p", "q"], columns=["a", "b"])
BOTH = C.from_dataframe(POINTS, SITES)


@pytest.mark.parametrize(
    ("kind", "message", "action"),
    [
        (mx.UsageError, "just one of", lambda: mx.solve(BOTH)),
        (mx.UsageError, "k takes a whole number of zero or more, not -1", lambda: mx.solve(BOTH, -1)),
        (mx.UsageError, "not 1.5", lambda: mx.solve(BOTH, 1.5)),
        (mx.UsageError, "not True", lambda: mx.curve(BOTH, True)),
        (mx.UsageError, "-q is required", lambda: mx.fortify(BOTH, 1, None)),
        (mx.UsageError, "not nan", lambda: mx.solve(BOTH, 1, time_limit=np.nan)),
        (mx.UsageError, "a share such as", lambda: mx.solve(BOTH, target="half")),
        (mx.UsageError, "one of exact, local-search", lambda: mx.solve(BOTH, 1, algorithm="best")),
        (mx.UsageError, "--alpha does not go with", lambda: mx.solve(BOTH, 1, alpha=2)),
        (mx.UsageError, "for a mask", lambda: mx.solve(BOTH, 1, protected=SITES.x > 0)),
        (mx.UsageError, "pass its index", lambda: mx.evaluate(BOTH, SITES)),
        (mx.UsageError, "both protected and failed", lambda: mx.solve(BOTH, 1, protected="a", failed="a")),
        (mx.InputError, 'no range has the id "bb"; did you mean "b"?', lambda: mx.evaluate(BOTH, ["bb"])),
        (mx.InputError, 'no range has the id ""', lambda: mx.evaluate(BOTH, [""])),
        (mx.LimitError, "5000", lambda: mx.curve(BOTH, 5001)),
        (TypeError, "expected a Coverage", lambda: mx.solve(POINTS, 1)),
        (TypeError, "'wieght'", lambda: C.from_dataframe(POINTS, SITES, wieght="x")),
        (TypeError, "from_...", C),
        (
            mx.InputError,
            'did you mean "population"?',
            lambda: C.from_dataframe(POINTS, SITES, weight="popul"),
        ),
        (
            mx.InputError,
            "weight has 3 values for the 2 rows",
            lambda: C.from_dataframe(POINTS, SITES, weight=[1, 2, 3]),
        ),
        (
            mx.InputError,
            "0 is in the index of points, and not in weight",
            lambda: C.from_dataframe(POINTS, SITES, weight=SITES.x),
        ),
        (mx.InputError, 'row 1, column "weight"', lambda: C.from_dataframe(POINTS, SITES, weight=[1, -2])),
        (
            mx.InputError,
            "the cell is empty",
            lambda: C.from_dataframe(POINTS, SITES, weight=np.ma.masked_equal([1, 9], 9)),
        ),
        (
            mx.InputError,
            'its index gives the ids, and "a" repeats',
            lambda: C.from_dataframe(POINTS, pd.concat([SITES, SITES])),
        ),
        (
            mx.InputError,
            "differ in their index",
            lambda: C.from_dataframe({"x": POINTS.x, "y": POINTS.y[::-1]}, SITES),
        ),
        (mx.InputError, "1 value for 2 rows", lambda: C.from_dataframe({"x": [1, 2], "y": [1]}, SITES)),
        (
            mx.InputError,
            "no row is valid",
            lambda: C.from_dataframe(POINTS, SITES, weight=[-1, -1], skip_invalid=True),
        ),
        (mx.InputError, "there are no rows", lambda: C.from_dataframe(POINTS[:0], SITES)),
        (
            mx.UsageError,
            "give its unit=",
            lambda: C.from_dataframe(POINTS, SITES, radius=SITES.x.rename("reach_km")),
        ),
        (mx.UsageError, "see from_files", lambda: C.from_dataframe("p.csv", SITES)),
        (mx.UsageError, "use from_dataframe", lambda: C.from_arrays(POINTS, [[0, 0]], radius=1)),
        (mx.InputError, "the shape (2, 3)", lambda: C.from_arrays(np.zeros((2, 3)), [[0, 0]], radius=1)),
        (mx.InputError, "differ in length", lambda: C.from_arrays([[0, 0], [1]], [[0, 0]], radius=1)),
        (
            mx.UsageError,
            "no known system",
            lambda: C.from_arrays([[0, 0]], [[0, 0]], radius="1km", crs="Mars"),
        ),
        (
            mx.InputError,
            "point 'q', range 'a': -1.0 is negative",
            lambda: C.from_cost_matrix(MATRIX.assign(a=[1, -1]), 5),
        ),
        (mx.UsageError, "True and False", lambda: C.from_cost_matrix(MATRIX < 5, 0.5)),
        (mx.UsageError, "use from_sparse", lambda: C.from_cost_matrix(scipy.sparse.eye(2), 5)),
        (mx.InputError, "rectangle of numbers", lambda: C.from_cost_matrix([["p", 1]], 5)),
        (mx.InputError, "2 rows for 1 points", lambda: C.from_cost_matrix(MATRIX, 5, points=POINTS[:1])),
        (mx.InputError, "'p' is in the matrix's rows", lambda: C.from_cost_matrix(MATRIX, 5, points=POINTS)),
        (
            mx.InputError,
            "those numbers in another",
            lambda: C.from_cost_matrix(MATRIX.reset_index(drop=True), 5, points=POINTS[::-1]),
        ),
        (mx.InputError, "give rows of (point, range)", lambda: C.from_pairs(["ab", "cd"])),
        (
            mx.InputError,
            "its index and column",
            lambda: C.from_pairs([(1, "a")], POINTS.assign(tract_id=[1, 0])),
        ),
        (mx.InputError, "the same ranges", lambda: C.merge([BOTH, C.from_dataframe(POINTS, SITES[::-1])])),
        (mx.UsageError, "no single points", lambda: mx.solve(C.merge([BOTH]), 1).to_frame("points")),
        (mx.UsageError, "is not a path", lambda: C.from_files(pairs="a\0b")),
        (OSError, "cannot write it", lambda: mx.solve(BOTH, 1).report("/no/such/folder/r.html")),
    ],
)
def test_a_refusal_names_its_cause(kind, message, action):
    with pytest.raises(kind, match=re.escape(message)):
        action()


def test_errors_are_the_command_lines(program):
    with pytest.raises(ValueError, match="needs a unit") as caught:
        C.from_files(*program.examples, radius=230)
    assert program.error(2, "solve", *program.examples, "-k", 1, "--radius", 230).endswith(
        f": {caught.value}\n"
    )
    assert pickle.loads(pickle.dumps(caught.value)).__notes__ == ["In Python, --radius is radius="]


@pytest.mark.parametrize(
    ("message", "action"),
    [
        ("NaN counts as out of reach, in 2 of", lambda: C.from_cost_matrix(MATRIX.replace(9, np.nan), 5)),
        ("whatever its value", lambda: C.from_sparse(scipy.sparse.csr_array(MATRIX.to_numpy()))),
        ("each removal costs 1", lambda: mx.solve(BOTH, budget=1)),
        (
            "did you mean --weight",
            lambda: C.from_dataframe(POINTS.rename(columns={"population": "POP20"}), SITES),
        ),
    ],
)
def test_an_assumption_gets_a_warning(message, action):
    with pytest.warns(mx.InputWarning, match=message):
        action()
