"""Keywords on their way into the library's options, by the kind that its tables give each."""

import numbers
from collections.abc import Mapping
from typing import Any

from maxexposure import _core
from maxexposure._arrow_types import is_arrow
from maxexposure._checks import amount, count, real
from maxexposure._errors import UsageError

_INPUT_KINDS = {keyword: kind for keyword, kind, *_ in _core.input_options}
# One keyword may be of two kinds in two commands, as `close` is.
_JOB_KINDS = {
    command: {keyword: kind for keyword, kind, *_ in rows} for command, rows in _core.job_options.items()
}


def given(options: Mapping[str, Any], kind: Any, function: str) -> dict[str, Any]:
    """The options that are not None. `kind` is the class of _keywords.py that lists those of the function."""
    for name in options:
        if name not in kind.__optional_keys__:
            known = ", ".join(sorted(kind.__optional_keys__))
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}; it takes {known}")
    return {name: value for name, value in options.items() if value is not None}


def is_many(value: object) -> bool:
    if is_arrow(value):
        return True
    return hasattr(value, "__len__") and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0


def _word(value: object) -> str:
    """A number is written so that it reads back as the same double."""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return repr(real(value))
    return str(value)


def text_of(name: str, value: Any, kind: str) -> str:
    if kind == "system" and hasattr(value, "to_wkt"):
        return str(value.to_wkt())
    if is_many(value) and kind != "columns" and name not in ("size", "within"):
        raise UsageError(f"{name} takes a single value here, and no {type(value).__name__}")
    if hasattr(value, "iloc"):
        raise UsageError(f"{name} takes the names of columns, and not their values")
    text = ",".join(map(_word, value)) if is_many(value) else _word(value)
    if not text or "\0" in text:
        raise UsageError(f"{name} cannot be {text!r}")
    return text


def _tests_of(name: str, value: Any) -> list[str]:
    tests = list(value) if is_many(value) else [value]
    if not all(isinstance(test, str) for test in tests):
        raise UsageError(f'{name} takes tests such as "status=open"; for a mask, pass frame[mask]')
    return tests


def _percent(name: str, text: str) -> float:
    try:
        if text.endswith("%"):
            return float(text[:-1])
    except ValueError:
        pass
    raise UsageError(f'{name} takes a weight, or a share such as "25%", not {text!r}')


def _converted(name: str, value: Any, kind: str) -> object:
    match kind:
        case "toggle":
            return bool(value)
        case "count":
            return count(value, name, bits=32 if name == "threads" else 64)
        case "number":
            return amount(value, name)
        case "amount":
            is_share = isinstance(value, str)
            return _core.Amount(amount(_percent(name, value) if is_share else value, name), is_share)
        case "tests":
            return _tests_of(name, value)
        case "values":
            return value
        case _:
            return text_of(name, value, kind)


def set_options(target: _core.InputOptions | _core.Job, options: Mapping[str, Any]) -> None:
    """None stands for an option that is not given."""
    kinds = _JOB_KINDS[target.command] if isinstance(target, _core.Job) else _INPUT_KINDS
    for name, value in options.items():
        if value is not None:
            target.set(name, _converted(name, value, kinds[name]))
