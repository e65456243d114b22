"""Turns a question's arguments into the library's question, and asks it."""

from collections.abc import Hashable, Iterable
from typing import Any

from maxexposure import _core
from maxexposure._checks import amount, count
from maxexposure._coverage import Coverage, coverage_of
from maxexposure._errors import UsageError, warn
from maxexposure._progress import Watch, watching
from maxexposure._scene import Scene

Ids = Hashable | Iterable[Hashable]

_AMOUNTS = ("budget", "protect_budget", "odds", "gap", "epsilon")


def question_of(command: str, **numbers: Any) -> _core.Question:
    question = _core.Question()
    question.command = command
    for name, value in numbers.items():
        if value is not None:
            setattr(question, name, (amount if name in _AMOUNTS else count)(value, name))
    return question


def scene_of(
    question: _core.Question, coverage: Coverage, protected: Ids, failed: Ids, by: str | None = None
) -> Scene:
    coverage = coverage_of(coverage)
    marks = coverage._find(protected, "protected"), coverage._find(failed, "failed")
    question.has_protected, question.has_failed = map(bool, marks)
    question.check()
    # Costs that go unused are no slip here, as one coverage serves many questions.
    if question.budget is not None and (note := question.note_on_costs(coverage._dataset)):
        warn(note)
    return Scene(coverage, *marks, "" if by is None else str(by))


def ask(
    question: _core.Question, scene: Scene, time_limit: float | None, threads: int, progress: Watch
) -> tuple[list[_core.Result], dict[str, Any]]:
    limit = None if time_limit is None else amount(time_limit, "time_limit")
    with watching(progress) as on_progress:
        parts, was_interrupted = _core.answer(
            question, scene.dataset, limit, count(threads, "threads", bits=32), on_progress
        )
    if was_interrupted:
        warn(
            "Ctrl-C ended this solve, which gives its best result so far; the program goes on", RuntimeWarning
        )
    return parts


def _percent(target: str) -> float:
    try:
        if target.endswith("%"):
            return float(target[:-1])
    except ValueError:
        pass
    raise UsageError(f'target takes a weight, or a share such as "25%", not {target!r}')


def target_of(target: float | str | None) -> _core.Amount | None:
    if isinstance(target, str):
        return _core.Amount(amount(_percent(target), "target"), True)
    return None if target is None else _core.Amount(amount(target, "target"), False)
