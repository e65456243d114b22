"""Plans with needs, shared causes and fragile roads."""

import itertools
import os
import random

import pytest

from streets import line, table

SEEDS = range(int(os.environ.get("MAXEXPOSURE_ROAD_SEEDS", "12")))

# Each mast has the people at its own place. A and B share the 50 between them.
PEOPLE = "x,weight\n0,10\n5,50\n10,20\n20,30\n"
MASTS = "id,x,radius,status,price\nA,0,5,open,1\nB,10,5,open,1\nC,20,1,open,1\nD,5,5,planned,1\n"
POWER = "id,depends_on\nA,Sub\nB,Sub\n"


@pytest.fixture
def street(program):
    return ["fortify", *program.tables(PEOPLE, MASTS)]


@pytest.fixture
def powered(program, street):
    return [*street, "--range-where", "status=open", "--depends", program.write("power.csv", POWER)]


def test_an_asset_is_protected_like_a_range(program, powered):
    words = [*powered, "--losable", "assets", "-k", 1, "-q", 1]
    result = program.result(*words)
    assert (result["protected"], result["protected_worth"], result["exposed_weight"]) == (["Sub"], [80], 0)
    assert [step["failed_with"] for step in result["steps"]] == [["A", "B"], []]
    assert "no protection of 1 facility or asset does better" in program.run(*words).stdout


def test_a_range_that_cannot_be_chosen_for_a_loss_can_be_protected(program, powered):
    prices = ["--assets", program.write("assets.csv", "id,price\nSub,5\n"), "--protect-cost", "price"]
    result = program.result(*powered, *prices, "--protect-budget", 1, "--losable", "assets", "-k", 1)
    assert (result["protected"], result["removed"], result["exposed_weight"]) == (["B"], ["Sub"], 10)
    assert [step["failed_with"] for step in result["steps"]] == [["A", "B"], ["A"]]


def test_building_for_a_need(program, street):
    words = [*street, "--need", 2, "--build", "status=planned", "-k", 0, "-q", 1]
    result = program.result(*words)
    assert (result["protected"], result["protected_worth"], result["status"]) == (["D"], [30], "optimal")
    assert "That leaves 30 of 110 short of 2 facilities, in place of 60." in program.run(*words).stdout


def test_a_built_site_does_not_fail_with_its_cause(program, street):
    power = program.write("power.csv", POWER + "D,Sub\n")
    done = program.run(*street, "--depends", power, "--build", "status=planned", "-k", 1, "-q", 1)
    assert "leaves 30 uncovered in all, in place of 80" in done.stdout
    assert "never to fail, even with what it depends on" in done.stdout


def test_nothing_can_depend_on_a_site(program, street):
    power = program.write("power.csv", "id,depends_on\nA,D\n")
    message = program.error(3, *street, "--depends", power, "--build", "status=planned", "-k", 1, "-q", 1)
    assert '"A" depends on "D", which is a site that is not built yet' in message


class Town:
    """A grid of streets of a minute each, of which some are bridges, with a home at each corner."""

    LIMIT = 3

    def __init__(self, seed, builds):
        dice = random.Random(seed)
        corners = list(itertools.product(range(4), range(3)))
        streets = [
            (a, b) for a, b in itertools.combinations(corners, 2) if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1
        ]
        self.streets = dice.sample(streets, len(streets))
        self.bridges = {f"bridge{i}": street for i, street in enumerate(self.streets[:6])}
        self.homes = {corner: dice.randint(1, 30) for corner in corners}
        places = dice.sample(corners, 6 if builds else 3)
        self.stations = {f"S{i}": corner for i, corner in enumerate(places)}
        self.sites = set(list(self.stations)[3:])
        self.need = dice.choice([1, 2])
        self.losable = dice.choice(["all", "assets"])
        # A station and a bridge that both need the power.
        self.dependants = {"S0", "bridge0"} if dice.random() < 0.5 else set()
        self.assets = [*self.bridges, *(["power"] if self.dependants else [])]
        self.choices = sorted(self.sites) or [*self.stations, *self.assets]

    def words(self, program):
        def place(corner):
            return f"{1000 * corner[0]},{1000 * corner[1]}"

        homes = "".join(f"{weight},{place(corner)}\n" for corner, weight in self.homes.items())
        stations = "".join(
            f"{name},{place(corner)},{'planned' if name in self.sites else 'open'}\n"
            for name, corner in self.stations.items()
        )
        names = {street: name for name, street in self.bridges.items()}
        roads = [
            (names.get(street, "street"), line(",".join(place(end).replace(",", " ") for end in street)))
            for street in self.streets
        ]
        words = ["fortify", *program.tables("pop,x,y\n" + homes, "id,x,y,status\n" + stations)]
        words += ["--roads", program.write("roads.csv", table("name,wkt", roads)), "--road-speed", "60km/h"]
        words += ["--within", f"{self.LIMIT}.5min", "--fragile", "name!=street", "--road-id", "name"]
        words += ["--need", self.need, "--losable", self.losable]
        if self.dependants:
            rows = "".join(f"{name},power\n" for name in sorted(self.dependants))
            words += ["--depends", program.write("power.csv", "id,depends_on\n" + rows)]
        return [*words, *(["--build", "status=planned"] if self.sites else [])]

    def reach(self, corner, streets):
        reached = {corner}
        for _ in range(self.LIMIT):
            reached |= {end for street in streets if not reached.isdisjoint(street) for end in street}
        return reached

    def exposed(self, plan, removed):
        gone = {*removed, *(self.dependants if "power" in removed else ()), *self.sites} - set(plan)
        streets = set(self.streets) - {street for name, street in self.bridges.items() if name in gone}
        reaches = [self.reach(corner, streets) for name, corner in self.stations.items() if name not in gone]
        return sum(w for home, w in self.homes.items() if sum(home in each for each in reaches) < self.need)

    def worst(self, plan, k):
        losable = {*self.assets, *(self.stations if self.losable == "all" else ())} - self.sites - set(plan)
        return max(self.exposed(plan, removed) for removed in itertools.combinations(losable, k))

    def plans(self, q):
        return [plan for size in range(q + 1) for plan in itertools.combinations(self.choices, size)]


@pytest.mark.parametrize("builds", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_plans_on_fragile_roads_match_brute_force(program, seed, builds):
    town = Town(seed, builds)
    k = seed % 3 if builds else 2
    result = program.result(*town.words(program), "-k", k, "-q", 2)
    assert result["status"] == "optimal"
    assert result["exposed_weight"] == min(town.worst(plan, k) for plan in town.plans(2))
    for step in result["steps"]:
        assert step["exposed_weight"] == town.exposed(step["protected"], step["removed"])
        assert step["exposed_weight"] == town.worst(step["protected"], k)
    for choice, worth in zip(result["protected"], result["protected_worth"], strict=True):
        assert worth == town.worst(set(result["protected"]) - {choice}, k) - result["exposed_weight"]


@pytest.mark.parametrize("builds", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_targets_on_fragile_roads_match_brute_force(program, seed, builds):
    town = Town(seed, builds)
    losses = {plan: town.worst(plan, 1) - town.exposed(plan, ()) for plan in town.plans(3)}
    target = random.Random(seed).choice(sorted(set(losses.values())))
    result = program.result(*town.words(program), "-k", 1, "--target", target)
    assert result["status"] == "optimal"
    assert len(result["protected"]) == min(len(plan) for plan, loss in losses.items() if loss <= target)
    assert result["newly_exposed_weight"] <= target
