"""The examples in the manual."""

import re
from itertools import pairwise
from typing import NamedTuple

from program import ROOT


class Block(NamedTuple):
    language: str
    text: str


def blocks(page):
    found = re.findall(r"^```(\w*)\n(.*?)^```$", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    return [Block(*each) for each in found]


def examples(page, language):
    """Each example in this language, with the output that the page shows right after it."""
    listed = [*blocks(page), Block("", "")]
    return [
        (block.text, after.text if after.language == "text" else "")
        for block, after in pairwise(listed)
        if block.language == language
    ]


def timeless(output):
    return "".join(line.rstrip() + "\n" for line in output.splitlines() if not line.startswith("Time  "))
