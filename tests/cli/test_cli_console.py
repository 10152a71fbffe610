"""What reaches the console and summary.md: units, widths, encodings, a user's text, help and completion."""

import contextlib
import io
import os
import re
import sys
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from retwall.cli import run
from retwall.cli.application import COMMANDS
from retwall.output.blocks import Paragraph, Table
from retwall.output.terminal import rendered
from retwall.output.terminal_text import encodable

TITLE = "[bold]A[/] <b>&amp; *x* _y_ `z` [a](http://b) | $1$ ~~s~~ :smile: \\ #"


def test_us_units_are_shown_per_foot_of_wall(retwall):
    prose = retwall("check", "wall.toml", "--set", "units=us").prose
    assert "height 15.092 ft" in prose  # 4.6 m
    # 6.9 m³/m at 85 a m³ is 74.27 ft³/ft at 2.407 a ft³, and 586.50 a metre is 178.77 a foot.
    assert "wall 74.27 ft³/ft 2.407 178.77" in prose
    assert "Total 247.99" in prose
    assert "kN" not in prose


@pytest.mark.parametrize("kind", ["gravity", "cantilever", "reinforced-soil", "polyline"])
def test_nothing_passes_80_columns(kind, retwall):
    retwall("init", kind)
    harder = [] if kind == "polyline" else ["--set", 'code={name="aashto"}', "--set", "seismic.kh=0.3"]
    ran = retwall("check", "--set", "units=us", "--set", f"title={'long ' * 50}", *harder)
    assert ran.status in (0, 1)
    assert max(map(len, ran.out.splitlines())) <= 80
    assert ran.out.count("\nCheck ") == 1  # a check and its result stay on one line


def test_a_table_that_is_too_wide_goes_on_below_with_every_digit(monkeypatch):
    monkeypatch.setenv("COLUMNS", "22")
    table = Table("T", ("Row", "One", "Two", "Last column"), [("a", "1234567.8", "2345678.9", "3.5")])
    assert rendered([table], io.StringIO()).splitlines() == [
        "T",
        "Row        One",
        "──────────────",
        "a    1234567.8",
        "",
        "Row        Two    Last",
        "                column",
        "──────────────────────",
        "a    2345678.9     3.5",
        "",
    ]


def test_text_is_wrapped_between_words_by_the_cells_that_it_takes(monkeypatch):
    monkeypatch.setenv("COLUMNS", "10")
    shown = rendered([Paragraph("  one two three\n\n挡土墙 挡土墙 a 0123456789abc d")], io.StringIO())
    assert shown.splitlines() == ["  one two", "three", "", "挡土墙", "挡土墙 a", "0123456789", "abc d", ""]


@pytest.mark.parametrize(
    ("is_terminal", "obeys", "variable", "coloured"),
    [
        (True, True, "", True),
        (True, True, "NO_COLOR", False),
        (True, False, "", False),
        (False, True, "", False),
        (False, True, "FORCE_COLOR", True),
    ],
)
def test_colour_goes_only_where_it_is_understood(is_terminal, obeys, variable, coloured, monkeypatch):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr("retwall.output.screen._obeys_escape_codes", lambda _: obeys)
    monkeypatch.setenv(variable or "COLUMNS", "80")
    shown = rendered([Paragraph("FAILS", "bad")], stream)
    assert shown == ("\x1b[1;31mFAILS\x1b[0m\n\n" if coloured else "FAILS\n\n")


@pytest.mark.parametrize(
    ("encoding", "shown"), [("ascii", "Jelusic, Varga and Zlender"), ("cp1252", "Jelušic, Varga and Žlender")]
)
def test_a_console_that_is_not_utf8(encoding, shown, monkeypatch):
    streams = [io.TextIOWrapper(io.BytesIO(), encoding) for _ in range(2)]
    monkeypatch.setattr(sys, "stdout", streams[0])
    monkeypatch.setattr(sys, "stderr", streams[1])
    assert run(["check", "wall.toml", "φ.toml"]) == 2
    out, err = (stream.buffer.getvalue().decode(encoding) for stream in streams)
    assert shown in out and "?" not in out
    assert err.startswith("phi.toml: ")


def test_symbols_are_spelt_out():
    text = "γ′ ≤ 18 kN/m³, 34°, CO₂e, Tường Đá, ½ × ΣV, 壁"
    assert encodable(text, "ascii") == "gamma' <= 18 kN/m3, 34 deg, CO2e, Tuong Da, 1/2 x SumV, \\u58c1"


def test_a_title_stays_text(retwall):
    ran = retwall("check", "wall.toml", "--set", f"title={TITLE}", "--out", "out")
    assert ran.out.splitlines()[0] == TITLE
    markdown = MarkdownIt().enable(["table", "strikethrough"])
    heading = markdown.parse(Path("out/summary.md").read_text("utf-8"))[1]
    assert [(part.type, part.content) for part in heading.children] == [("text", TITLE)]


def test_no_input_can_drive_the_terminal(retwall):
    escape = "\x1b]0;x\x07\x9b2J\u202e"
    ran = retwall("check", "wall.toml", f"{escape}.toml", "--set", f"title={escape}")
    assert ran.status == 2
    assert not re.search("[\x07\x1b\x9b\u202e]", ran.out + ran.err)


def test_summary_md_has_the_numbers_of_the_terminal(retwall):
    ran = retwall("check", "wall.toml", "--out", "out")
    text = Path("out/summary.md").read_text("utf-8").partition("Made by")[0]
    assert sorted(re.findall(r"\d+\.\d+", text)) == sorted(re.findall(r"\d+\.\d+", ran.out))
    assert MarkdownIt().enable("table").render(text).count("<table>") == 3


@pytest.mark.parametrize("command", COMMANDS)
def test_help_shows_examples(command, retwall):
    ran = retwall(command, "--help")
    assert ran.status == 0
    assert re.search(rf"Examples:\n +retwall {command}", ran.out)


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("re", ["reliability", "report"]),
        ("init c", ["cantilever"]),
        ("optimize --rep", ["--report"]),
        ("check --explain sli", ["sliding"]),
        ("check --set backfill.slo", ["backfill.slope", "backfill.slope_length"]),
    ],
)
def test_completion(words, offered, retwall, monkeypatch):
    monkeypatch.setenv("_RETWALL_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"retwall {words}")
    monkeypatch.setenv("COMP_CWORD", str(len(words.split())))
    assert retwall().out.split() == offered


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_each_shell_has_a_completion_script(shell, retwall, monkeypatch):
    monkeypatch.setenv("_RETWALL_COMPLETE", f"source_{shell}")
    assert f"_RETWALL_COMPLETE=complete_{shell}" in retwall().out


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_and_not_in_a_pipe(process):
    arguments = ("optimize", "wall.toml", "--json")
    reader, terminal = os.openpty()
    attended = process(*arguments, stderr=terminal, env={"TERM": "xterm"})
    os.close(terminal)
    shown = b""
    with open(reader, "rb", buffering=0) as screen, contextlib.suppress(OSError):  # Linux's end of file
        while chunk := screen.read(4096):
            shown += chunk
    out, err = process(*arguments).communicate()
    assert b"least cost so far" in shown and b"%" in shown
    assert b"\x1b" not in err and b"so far" not in err
    assert attended.communicate()[0] == out
