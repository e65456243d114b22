"""A small scene in Berlin. Each set of its people has a weight of its own."""


def point(x, y):
    return {"type": "Point", "coordinates": [x, y]}


def ring(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]


def box(*bounds):
    return {"type": "Polygon", "coordinates": [ring(*bounds)]}


PEOPLE = [
    ({"id": "007", "pop": 1}, point(13.31, 52.51)),  # West.
    ({"id": "008", "pop": 2}, point(13.35, 52.55)),  # In the hole of the west.
    ({"id": "009", "pop": 4}, point(13.39, 52.51)),  # Both.
    ({"id": "010", "pop": 8}, point(13.45, 52.51)),  # East.
    ({"id": "011", "pop": 16}, point(13.65, 52.55)),  # The island of the east.
]
AREAS = [
    (
        {"name": "West"},
        {"type": "Polygon", "coordinates": [ring(13.3, 52.5, 13.4, 52.6), ring(13.34, 52.54, 13.36, 52.56)]},
    ),
    (
        {"name": "Köpenick"},
        {
            "type": "MultiPolygon",
            "coordinates": [[ring(13.38, 52.5, 13.5, 52.6)], [ring(13.6, 52.5, 13.7, 52.6)]],
        },
    ),
]
WORST = (["Köpenick"], 24, 2)


def answer(result):
    return result["removed"], result["newly_exposed_weight"], result["already_exposed_weight"]


def write(program):
    return program.layer("people.geojson", PEOPLE), program.layer("areas.geojson", AREAS)
