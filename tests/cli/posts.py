"""Two homes, of 100 and of 10 people. A and B stand by the first, and C by the second.

So the worst loss exposes 10 where both A and B count, and 100 where one of them is left out.
"""

POSTS = {"A": 10, "B": 10, "C": 11}  # Their longitudes, all at 50 degrees north.
BOTH, ONE = 10, 100


def solve(program, ranges, *words):
    homes = program.write("homes.csv", "id,lon,lat,population\na,10,50,100\nb,11,50,10\n")
    return ["solve", homes, ranges, "--radius", "5km", "-k", 1, *words]


def exposed(program, ranges, *words):
    return program.quiet_result(*solve(program, ranges, *words))["exposed_weight"]


def features(names="ABC", **columns):
    return [
        (
            {"name": name} | {key: values[i] for key, values in columns.items()},
            {"type": "Point", "coordinates": [POSTS[name], 50]},
        )
        for i, name in enumerate(names)
    ]


def table(names="ABC", **columns):
    rows = [
        [each["name"], *shape["coordinates"], *list(each.values())[1:]]
        for each, shape in features(names, **columns)
    ]
    return "".join(",".join(map(str, row)) + "\n" for row in [["name", "lon", "lat", *columns], *rows])
