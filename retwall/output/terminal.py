"""Blocks laid out for a console. Text is never read as markup, and no digit is ever cut off.

Rich measures the text. Its own tables would squeeze numbers, and take a fifth of a check's time.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product, zip_longest
from typing import TextIO

from rich.cells import cell_len, chop_cells

from retwall.output.blocks import FAILS, Block, Notes, Paragraph
from retwall.output.screen import Screen, screen_of
from retwall.output.terminal_text import encodable

_BOLD, _DIM, _RED, _GREEN, _YELLOW = "1", "2", "31", "32", "33"  # ECMA-48's codes
_STYLES = {
    "plain": "",
    "heading": _BOLD,
    "good": f"{_BOLD};{_GREEN}",
    "bad": f"{_BOLD};{_RED}",
    "caution": _YELLOW,
}

Line = tuple[str, str]  # text and style


def _widths(cells: list[list[str]], numeric: list[bool], room: int) -> list[int]:
    """Wrap the column that has most to give until the table fits. Words and numbers stay whole."""
    columns = list(zip(*cells, strict=True))
    widths = [max(map(cell_len, column)) for column in columns]
    least = [
        max(
            (
                min(cell_len(word), room // 2)
                for row, cell in enumerate(column)
                for word in ([cell] if row and whole else cell.split())
            ),
            default=0,
        )
        for column, whole in zip(columns, numeric, strict=True)
    ]
    for _ in range(sum(widths) - room):
        index = max(range(len(widths)), key=lambda i: widths[i] - least[i])
        widths[index] = max(widths[index] - 1, least[index])
    return widths


def _wrapped(text: str, width: int) -> Iterator[str]:
    """Between words, by the cells that they take. A word that is wider than a line is folded."""
    if cell_len(text) <= width and "\n" not in text:
        yield text
        return
    for paragraph in text.split("\n"):
        line = ""
        for word in re.findall(r"\s*\S+\s*", paragraph):
            if line and cell_len(line + word.rstrip()) > width:
                yield line.rstrip()
                line = ""
            *folded, rest = chop_cells(word.rstrip(), max(width, 2))
            yield from folded
            line += rest + word[len(word.rstrip()) :]
        yield line.rstrip()


def _row(row: Sequence[str], widths: list[int], numeric: list[bool], gap: int) -> Iterator[str]:
    wrapped = (_wrapped(cell, width) for cell, width in zip(row, widths, strict=False))
    for line in zip_longest(*wrapped, fillvalue=""):
        pads = (" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True))
        cells = (p + c if right else c + p for c, p, right in zip(line, pads, numeric, strict=False))
        yield (" " * gap).join(cells).rstrip()


def _table(cells: list[list[str]], numeric: list[bool], screen: Screen) -> Iterator[Line]:
    """Columns that do not fit even when closed up go on below, led by the first column again."""
    for count, gap in product(range(len(numeric), 0, -1), (2, 1)):
        widths = _widths([row[:count] for row in cells], numeric[:count], screen.width - gap * (count - 1))
        if (span := sum(widths) + gap * (count - 1)) <= screen.width or count <= 2:
            break
    if any(cells[0]):
        yield from ((line, "") for line in _row(cells[0], widths, numeric, gap))
        yield encodable("─", screen.encoding) * span, _DIM
    for row in cells[1:]:
        yield from ((line, _RED if FAILS in row else "") for line in _row(row, widths, numeric, gap))
    if count < len(numeric):
        yield "", ""
        rest = [row[:1] + row[count:] for row in cells if row is cells[0] or any(row[count:])]
        yield from _table(rest, numeric[:1] + numeric[count:], screen)


def _lines(block: Block, screen: Screen) -> Iterator[Line]:
    def safe(text: str) -> str:
        return encodable(text.expandtabs(1), screen.encoding)

    if isinstance(block, Paragraph):
        yield from ((line, _STYLES[block.tone]) for line in _wrapped(safe(block.text), screen.width))
        return
    if block.title:
        yield from ((line, _BOLD) for line in _wrapped(safe(block.title), screen.width))
    if isinstance(block, Notes):
        for item in block.items:
            for index, line in enumerate(_wrapped(safe(item), screen.width - 2)):
                yield ("  " if index else "- ") + line, _STYLES[block.tone]
    elif count := len(block.header):
        cells = [[*map(safe, row), *[""] * (count - len(row))] for row in (block.header, *block.rows)]
        yield from _table(cells, block.numeric(), screen)


def rendered(blocks: Iterable[Block], stream: TextIO) -> str:
    """The text to write to this stream: coloured on a terminal, and with a blank line after each block."""
    screen = screen_of(stream)
    lines = (line for block in blocks for line in (*_lines(block, screen), ("", "")))
    return "".join(
        f"\x1b[{style}m{text}\x1b[0m\n" if screen.coloured and style and text else f"{text}\n"
        for text, style in lines
    )
