"""Which k facilities, if lost, leave the most people uncovered?

Points are people or assets, and ranges are what facilities cover. Build a `Coverage`, and then ask:

    coverage = Coverage.from_geodataframe(tracts, stations, radius="230km", weight="population")
    solve(coverage, k=5)              the worst five losses, with a proof
    evaluate(coverage, ["A", "B"])    what these losses expose
    curve(coverage, k=8)              the worst case for each number of losses
    fortify(coverage, k=5, q=2)       the two ranges to protect
    export(coverage, "model.lp", k=5) the problem, for another solver

A keyword is the command line's option of that name, with underscores.
"""

from maxexposure import _core, generate
from maxexposure._coverage import Coverage
from maxexposure._errors import Error, InputError, InputWarning, LimitError, OutputError, UsageError
from maxexposure._progress import Progress
from maxexposure._results import Curve, Fortification, Guarantee, Result
from maxexposure._solve import curve, evaluate, export, fortify, solve

__version__: str = _core.version
__all__ = [
    "Coverage",
    "Curve",
    "Error",
    "Fortification",
    "Guarantee",
    "InputError",
    "InputWarning",
    "LimitError",
    "OutputError",
    "Progress",
    "Result",
    "UsageError",
    "curve",
    "evaluate",
    "export",
    "fortify",
    "generate",
    "solve",
]

# Pickles and tracebacks then use these names, and the private modules are free to change.
for _name in __all__:
    if _name != "generate":
        globals()[_name].__module__ = __name__
