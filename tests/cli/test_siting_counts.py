"""Each figure of a siting on a seeded travel table, against a count of every choice and every loss."""

import random
from itertools import combinations

import pytest

STANDING, CANDIDATES, LIMIT = ("s1", "s2", "s3", "s4"), ("c1", "c2", "c3", "c4"), 9


def subsets(names, most):
    return [set(each) for size in range(most + 1) for each in combinations(names, size)]


class County:
    def __init__(self, seed, need, k):
        rng = random.Random(seed)
        self.need, self.k, self.homes = need, k, range(24)
        self.weights = [rng.randrange(1, 50) for _ in self.homes]
        self.wards = [rng.choice(["north", "east", "west"]) for _ in self.homes]
        self.minutes = [{name: rng.randrange(1, 25) for name in STANDING + CANDIDATES} for _ in self.homes]
        self.costs = {name: rng.randrange(1, 9) for name in STANDING + CANDIDATES}

    def write(self, program):
        homes = "".join(f"h{i},{self.weights[i]},{self.wards[i]}\n" for i in self.homes)
        trips = "".join(f"h{i},{name},{far}\n" for i in self.homes for name, far in self.minutes[i].items())
        sites = "".join(f"{name},{name[0]},{cost}\n" for name, cost in self.costs.items())
        return [
            program.write("homes.csv", "id,population,ward\n" + homes),
            *("--pairs", program.write("trips.csv", "point,range,minutes\n" + trips), "--within", LIMIT),
            *("--range-table", program.write("sites.csv", "range,kind,price\n" + sites)),
            *("--candidates", "kind=c", "--cost", "price", "--by", "ward", "--need", self.need, "-k", self.k),
        ]

    def weight(self, homes):
        return sum(self.weights[i] for i in homes)

    def short(self, network):
        return {i for i in self.homes if sum(self.minutes[i][name] <= LIMIT for name in network) < self.need}

    def worst(self, network):
        return max(self.weight(self.short(network - lost)) for lost in subsets(network, self.k))

    def check(self, choice):
        """Returns its network."""
        network = set(STANDING) - set(choice["closed"]) | set(choice["opened"])
        before, after = self.short(set(STANDING)), self.short(network)
        at_risk = after.union(*(self.short(network - {name}) for name in network))
        trips = sum(self.weights[i] * min(self.minutes[i][name] for name in network) for i in self.homes)
        assert choice["exposed_weight"] == self.worst(network)
        assert choice["exposed_weight"] == self.weight(self.short(network - set(choice["removed"])))
        assert choice["gained_weight"] == self.weight(before - after)
        assert choice["lost_weight"] == self.weight(after - before)
        assert choice["backup_weight"] == sum(self.weights) - self.weight(at_risk)
        assert choice["mean_travel"] == pytest.approx(trips / sum(self.weights))
        assert choice["cost"] == sum(self.costs[name] for name in choice["opened"])
        return network

    def check_wards(self, result, network):
        before, after = self.short(set(STANDING)), self.short(network)
        homes_of = {
            "total_weight": set(self.homes),
            "already_exposed_weight": after,
            "newly_exposed_weight": self.short(network - set(result["removed"])) - after,
            "gained_weight": before - after,
            "lost_weight": after - before,
            "already_exposed_before": before,
            "newly_exposed_before": self.short(set(STANDING) - set(result["before"]["removed"])) - before,
        }
        assert {row["value"] for row in result["by"]} == set(self.wards)
        for row in result["by"]:
            for key, homes in homes_of.items():
                assert row[key] == self.weight(i for i in homes if self.wards[i] == row["value"]), key
        exposed = [row["already_exposed_weight"] + row["newly_exposed_weight"] for row in result["by"]]
        assert exposed == sorted(exposed, reverse=True)


FORMS = {
    "--add 2": lambda opened, closed, _: len(opened) <= 2 and not closed,
    "--close 2": lambda opened, closed, _: len(closed) == 2 and not opened,
    "--move 2": lambda opened, closed, _: len(opened) == len(closed) <= 2,
    "--budget 9": lambda _, closed, cost: cost <= 9 and not closed,
    "--move 2 --budget 6": lambda opened, closed, cost: len(opened) == len(closed) <= 2 and cost <= 6,
}
RULES = [(1, 0), (1, 1), (2, 0), (2, 1), (1, 2)]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("need", "k"), RULES)
def test_the_best_choice_and_its_figures(program, form, need, k):
    county = County(f"{form} {need} {k}", need, k)
    result = program.quiet_result("site", *county.write(program), *form.split(), "--cases", 3)
    least = min(
        county.worst(set(STANDING) - closed | opened)
        for opened in subsets(CANDIDATES, 4)
        for closed in subsets(STANDING, 2)
        if FORMS[form](opened, closed, sum(county.costs[name] for name in opened))
    )
    assert (result["status"], result["exposed_weight"], result["lower_bound"]) == ("optimal", least, least)
    for choice in result["before"], *result["cases"]:
        county.check(choice)
    network = county.check(result)
    county.check_wards(result, network)
    assert [change["id"] for change in result["changes"]] == result["opened"] + result["closed"]
    for change in result["changes"]:
        assert change["worth"] == abs(county.worst(network ^ {change["id"]}) - least)
        assert change["cost"] == county.costs[change["id"]]


@pytest.mark.parametrize("share", [55, 80, 97])
@pytest.mark.parametrize(("need", "k"), RULES)
def test_the_fewest_that_cover(program, share, need, k):
    county = County(share, need, k)
    result = program.quiet_result("site", *county.write(program), "--cover", f"{share}%")
    allowed = (100 - share) * sum(county.weights)
    enough = [each for each in subsets(CANDIDATES, 4) if 100 * county.worst({*STANDING, *each}) <= allowed]
    fewest = len(enough[0]) if enough else None
    assert (result["q"], result["q_lower_bound"]) == (fewest, fewest)
    assert result["status"] == ("optimal" if enough else "infeasible")
    if not enough:
        assert result["lower_bound"] == county.worst({*STANDING, *CANDIDATES})
    county.check_wards(result, county.check(result))
