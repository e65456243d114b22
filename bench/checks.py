"""The time of the checks of meaning, as a share of the rest of reading and covering in the same run."""

import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from bench.program import result_of
from bench.table import Table

SEEDS = (1, 2, 3)
RUNS = 3

Files = dict[str, pd.DataFrame]
# Takes the dice, and gives the files and the words that read them.
Maker = Callable[[np.random.Generator], tuple[Files, list[str]]]


def places(dice: np.random.Generator, count: int) -> pd.DataFrame:
    return pd.DataFrame(
        {"lon": dice.uniform(6, 15, count).round(6), "lat": dice.uniform(47, 55, count).round(6)}
    )


def people(dice: np.random.Generator, count: int) -> pd.DataFrame:
    table = places(dice, count)
    return table.assign(
        district=[f"d{int(lon * 10)}" for lon in table["lon"]], population=dice.geometric(0.02, count)
    )


def register(dice: np.random.Generator, count: int) -> pd.DataFrame:
    """With the columns that a public register has beside the places."""
    table = places(dice, count)
    return table.assign(
        name=["".join(letters) for letters in dice.choice(list("abcdefghiklmnoprstu"), (count, 9))],
        state=np.where(table["lon"] < 9, "west", "east"),
        kind=dice.choice([f"kind {letter}" for letter in "abcdefghij"], count),
        beds=dice.geometric(0.01, count),
    )


def circles(table: pd.DataFrame, radius: float, corners: int) -> pd.DataFrame:
    turns = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    steps = [(radius * np.cos(turn), radius * np.sin(turn)) for turn in (*turns, 0)]
    rings = [
        ",".join(f"{lon + x:.6f} {lat + y:.6f}" for x, y in steps)
        for lon, lat in zip(table["lon"], table["lat"], strict=True)
    ]
    return table.drop(columns=["lon", "lat"]).assign(wkt=[f"POLYGON(({ring}))" for ring in rings])


def disks(dice: np.random.Generator) -> tuple[Files, list[str]]:
    return {"p": people(dice, 1_000_000), "r": register(dice, 5000)}, ["p", "r", "--radius", "10km"]


def many_disks(dice: np.random.Generator) -> tuple[Files, list[str]]:
    return {"p": people(dice, 200_000), "r": register(dice, 100_000)}, ["p", "r", "--radius", "2km"]


def polygons(dice: np.random.Generator) -> tuple[Files, list[str]]:
    files = {"p": people(dice, 200_000), "r": circles(register(dice, 5000), 0.1, 50)}
    return files, ["p", "r"]


def tracts(dice: np.random.Generator) -> tuple[Files, list[str]]:
    lon, lat = np.meshgrid(np.arange(6, 15, 0.04), np.arange(47, 55, 0.04))
    grid = people(dice, lon.size).assign(lon=lon.ravel(), lat=lat.ravel())
    return {"p": circles(grid, 0.019, 20), "r": register(dice, 5000)}, ["p", "r", "--radius", "10km"]


def trips(dice: np.random.Generator) -> tuple[Files, list[str]]:
    point, station = np.divmod(np.arange(1_000_000), 100)
    table = pd.DataFrame(
        {"point": point, "range": station, "minutes": dice.uniform(1, 200, len(point)).round(1)}
    )
    return {"t": table.assign(mode="car")}, ["--pairs", "t", "--within", "8"]


def log(dice: np.random.Generator) -> tuple[Files, list[str]]:
    stations = register(dice, 5000)
    rows = pd.concat(stations.assign(day=f"2031-03-0{day}") for day in (1, 2, 3))
    return {"p": people(dice, 1_000_000), "r": rows}, ["p", "r", "--radius", "10km"]


INPUTS: dict[str, Maker] = {
    "1,000,000 points, 5,000 disks": disks,
    "200,000 points, 100,000 disks": many_disks,
    "200,000 points, 5,000 polygons": polygons,
    "45,000 polygons as points, 5,000 disks": tracts,
    "1,000,000 pairs": trips,
    "1,000,000 points, a log of 15,000 rows": log,
}


def measure(make: Maker, seed: int, folder: Path) -> tuple[float, int]:
    """The median share, and the number of doubts."""
    files, words = make(np.random.default_rng(seed))
    for name, table in files.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    paths = [str(folder / f"{word}.csv") if word in files else word for word in words]
    results = [result_of(["solve", *paths, "-k", "5"]) for _ in range(RUNS)]
    times = [result["seconds"] for result in results]
    shares = [each["check"] / (each["read"] - each["check"] + each["cover"]) for each in times]
    return statistics.median(shares), len(results[0]["notes"])


def main() -> None:
    table = Table(["input", *(f"seed {seed}" for seed in SEEDS), "doubts"], max(map(len, INPUTS)))
    with tempfile.TemporaryDirectory() as folder:
        for label, make in INPUTS.items():
            shares, doubts = zip(*(measure(make, seed, Path(folder)) for seed in SEEDS), strict=True)
            table.print_row([label, *(f"{share:.1%}" for share in shares), str(max(doubts))])


if __name__ == "__main__":
    main()
