"""Three hospitals along the equator, whose reach is a square that grows with the minutes."""

from town import box, point, ring

PLACES = {"Alder": 1.0, "Birch": 1.25, "Cedar": 2.0}
HOMES = [({"pop": 2**i}, point(x, 0)) for i, x in enumerate([0.88, 1.0, 1.125, 1.25, 1.33, 2.0, 2.12, 3.0])]

# The worst single loss, by the minutes.
WORST = {10: (32, 197), 15: (96, 128)}


def bounds(x, minutes):
    return x - minutes / 100, -minutes / 100, x + minutes / 100, minutes / 100


def contour(x, minutes):
    return box(*bounds(x, minutes))


def band(x, minutes):
    """What the last five minutes add."""
    holes = [ring(*bounds(x, minutes - 5))] if minutes > 5 else []
    return {"type": "Polygon", "coordinates": [ring(*bounds(x, minutes)), *holes]}


def contours(properties, shape=contour, levels=(5, 10, 15)):
    """`properties` takes a hospital's number, its name and the minutes."""
    return [
        (properties(number, name, minutes), shape(x, minutes))
        for number, (name, x) in enumerate(PLACES.items())
        for minutes in levels
    ]


def solve(program, features):
    return ["solve", program.layer("p.json", HOMES), program.layer("r.json", features), "-k", 1]


def weights(result):
    return result["newly_exposed_weight"], result["already_exposed_weight"]
