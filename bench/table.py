"""Markdown tables, printed a row at a time so that a long run shows its progress."""

from collections.abc import Sequence


class Table:
    """The first column is a label of up to `label_width` characters, and the rest are figures."""

    def __init__(self, header: Sequence[str], label_width: int) -> None:
        self._widths = [max(len(header[0]), label_width), *(max(len(title), 10) for title in header[1:])]
        self.print_row(header)
        self.print_row(["-" * self._widths[0], *("-" * (width - 1) + ":" for width in self._widths[1:])])

    def print_row(self, cells: Sequence[str]) -> None:
        figures = (cell.rjust(width) for cell, width in zip(cells[1:], self._widths[1:], strict=True))
        print("|", " | ".join([cells[0].ljust(self._widths[0]), *figures]), "|", flush=True)
