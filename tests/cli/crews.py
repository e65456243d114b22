"""Stations with crews, which depend on power and on each other; and a count of a loss that is made here."""

import random
from dataclasses import dataclass
from math import dist

POINTS = "id,x,y,population,need\nmill,0,0,100,16\nquay,10,0,20,16\nfarm,30,0,3,16\n"
STATIONS = "id,x,y,radius,firefighters\nA,0,1,11,8\nB,5,2,6,4\nC,5,-2,6,6\nD,31,0,2,5\n"
# The relay depends on the substation, and C on the relay.
LINKS = "id,depends_on\nB,substation\nrelay,substation\nC,relay\nD,dam\n"
ASSETS = "id,name,x,y\nsubstation,Elm Road,12,8\ndam,Low Weir,25,5\n"


def town(program, needs=True, causes=True):
    words = [program.write("homes.csv", POINTS), program.write("stations.csv", STATIONS)]
    if needs:
        words += ["--supply", "firefighters", "--need", 16]
    if causes:
        words += ["--depends", program.write("links.csv", LINKS)]
        words += ["--assets", program.write("assets.csv", ASSETS)]
    return words


@dataclass
class Scene:
    points: list  # Of x, y, weight and need.
    stations: dict  # Of x, y and crew, by id.
    links: list  # Of an id and its cause.

    RADIUS = 45.5

    @classmethod
    def seeded(cls, seed, needs=True, causes=True):
        dice = random.Random(seed)

        def place():
            return dice.randrange(100), dice.randrange(100)

        points = [(*place(), dice.randint(1, 99), dice.randint(0, 7) if needs else 1) for _ in range(60)]
        stations = {name: (*place(), dice.randint(0, 4) if needs else 1) for name in "ABCDEFGH"}
        things = [*stations, "power", "water", "relay", "exchange"]
        links = {(dice.choice(things[:8]), cause) for cause in things[8:]}
        links |= {tuple(dice.sample(things, 2)) for _ in range(4)} | {("relay", "water"), ("water", "relay")}
        return cls(points, stations, sorted(links) if causes else [])

    @property
    def things(self):
        return sorted({*self.stations, *(cause for _, cause in self.links)})

    def write(self, program):
        points = "".join(
            f"p{i},{x},{y},{weight},{need}\n" for i, (x, y, weight, need) in enumerate(self.points)
        )
        stations = "".join(f"{name},{x},{y},{crew}\n" for name, (x, y, crew) in self.stations.items())
        words = [*program.tables("id,x,y,weight,need\n" + points, "id,x,y,crew\n" + stations)]
        words += ["--radius", self.RADIUS, "--need", "need", "--supply", "crew"]
        links = "".join(f"{name},{cause}\n" for name, cause in self.links)
        return (
            [*words, "--depends", program.write("links.csv", "id,depends_on\n" + links)] if links else words
        )

    def gone(self, removed, protected=()):
        gone = set(removed)
        while more := {name for name, cause in self.links if cause in gone} - gone - set(protected):
            gone |= more
        return gone

    def supplies(self, gone):
        left = [station for name, station in self.stations.items() if name not in gone]
        return [sum(s[2] for s in left if dist(s[:2], point[:2]) <= self.RADIUS) for point in self.points]
