"""`align`, `compare` and `tradeoff --carbon`."""

import csv
import json
import re
import shutil
from pathlib import Path

import ezdxf
import openpyxl
import pytest

from tests.studies.brute_force import CUTTING

SMALL = ["--set", "optimize.vary={ bottom_width = [0.3, 0.4], heel = [0.8, 1.6] }"]
PANELS = 'name,length,wall.retained_height\n=1+1,10,1.5\n"<b>x/../y",5,3\n#N/A,2.5,3\n'


@pytest.fixture(autouse=True)
def cutting(folder):
    # The default way of copying calls a function that Wine 8 lacks.
    shutil.copytree(CUTTING, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    (folder / "panels.csv").write_text(PANELS)


def rows(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_align_writes_a_whole_wall_whose_files_agree(retwall):
    ran = retwall(
        "align", "cantilever.toml", "--table", "panels.csv", "--sections", 2, "--json", "--out", "out", *SMALL
    )
    wall, cases = json.loads(ran.out), sorted(Path("out/panels").iterdir())
    assert ran.status == 0 and [panel["section"] for panel in wall["panels"]] == ["A", "B", "B"]
    checked = retwall("check", *cases, "--json")
    own = [json.loads(line) for line in checked.out.splitlines()]
    assert checked.status == 0 and [line["cost"] for line in own] == [
        panel["cost"] for panel in wall["panels"]
    ]

    def whole(figure):
        return pytest.approx(
            sum(length * figure(line) for length, line in zip((10, 5, 2.5), own, strict=True))
        )

    bill = {row["item"]: row for row in rows("out/quantities.csv")}
    assert wall["cost"] == whole(lambda line: line["cost"]) == float(bill.pop("Total")["cost"])
    assert sum(float(row["amount"]) * float(row["price"]) for row in bill.values()) == pytest.approx(
        wall["cost"]
    )
    bars = rows("out/bar-schedule.csv")
    steel = whole(lambda line: line["quantities"]["steel"])
    assert sum(float(bar["mass"]) for bar in bars) == steel == float(bill["steel"]["amount"])
    for bar in bars:  # whole bars weigh a little more
        weight = int(bar["number"]) * float(bar["length"]) * 0.006165 * float(bar["diameter"]) ** 2
        assert 0.999 < weight / float(bar["mass"]) < 1.2

    book = openpyxl.load_workbook("out/quantities.xlsx")
    assert [(cell.value, cell.data_type) for cell in book["Panels"]["A"][1::2]] == [
        ("=1+1", "s"),
        ("#N/A", "s"),
    ]
    assert book["Quantities"]["E"][-1].value == wall["cost"]
    outlines = ezdxf.readfile("out/elevation.dxf").modelspace().query('LWPOLYLINE[layer=="WALL"]')
    corners = [line.get_points("xy") for line in outlines]
    sizes = [size for (x0, y0), _, (x1, y1), _ in corners for size in (x1 - x0, y1 - y0)]
    assert sizes == pytest.approx([10, 2.5, 5, 4, 2.5, 4])
    report = Path("out/align.html").read_text("utf-8")
    anchors = re.findall(r' id="([^"]+)"', report)
    assert len(set(anchors)) == len(anchors) and set(re.findall(r'href="#([^"]+)"', report)) <= set(anchors)
    assert {"A-sliding", "B-sliding"} <= set(anchors) and "<b>x" not in report

    # A wall with a panel left out leaves nothing that could be taken for the whole.
    Path("panels.csv").write_text("name,length,wall.retained_height\nlow,10,1.5\nhigh,5,4.4\n")
    ran = retwall(
        "align", "cantilever.toml", "--table", "panels.csv", "--sections", 2, "--out", "out", *SMALL
    )
    assert ran.status == 1 and "high: No wall within the bounds passes" in ran.prose
    left = {path.name for path in Path("out").rglob("*") if path.is_file()}
    assert left == {"align.json", "align.md", "panels.csv", "1-low.toml"}


def test_align_refuses_bad_input_and_keeps_its_table(retwall):
    start = ("align", "gravity.toml", "--table", "panels.csv", "--sections")
    for arguments, message in (
        ((*start, 0), "--sections"),
        ((*start, 2, "--shortest-run", "-5"), "The shortest run is -5 m"),
        ((*start, 2, "--out", "."), "panels.csv is an input"),
    ):
        ran = retwall(*arguments)
        assert ran.status == 2 and message in ran.err


def test_compare_ranks_draws_and_writes_designs(retwall):
    ran = retwall(
        "compare", "gravity.toml", "geogrid.toml", "--json", "--set", "sweep.wall.retained_height=[1, 4]"
    )
    lines = [json.loads(line) for line in ran.out.splitlines()]
    assert ran.status == 0 and [(line["case"], line["rank"]) for line in lines] == [
        ("geogrid.toml", 1),
        ("gravity.toml", 2),
    ]
    assert all(0 < line["reliability"]["failure_probability"] < 0.01 and line["search"] for line in lines)
    assert [float(row["cost"]) for row in rows("results/compare/compare.csv")] == [
        line["cost"] for line in lines
    ]
    assert "best changes from gravity to geogrid" in Path("results/compare/compare.md").read_text("utf-8")
    assert {path.name for path in Path("results/compare").glob("*.svg")} == {
        "compare-sections.svg",
        "compare-sweep.svg",
    }
    assert retwall("check", "results/compare/gravity/design.toml").status == 0


def test_compare_with_no_design_or_a_faulty_site(retwall):
    ran = retwall("compare", "gravity.toml", "--set", "loads.surcharge=900", "--no-sweep")
    assert ran.status == 1 and "None of these walls" in ran.prose
    Path("site.toml").write_text(Path("site.toml").read_text().replace("spt_n", "sptn"))
    ran = retwall("compare", "gravity.toml", "geogrid.toml")
    assert ran.status == 2 and ran.err.count("site.toml:") == 1


def test_a_file_that_is_extended_is_never_overwritten(retwall):
    shutil.copy("gravity.toml", "design.toml")
    Path("again.toml").write_text('extends = "design.toml"\n')
    ran = retwall("optimize", "again.toml", "--out", ".")
    assert ran.status == 2 and "design.toml is an input" in ran.err


def test_the_front_prices_each_tonne(retwall):
    settings = ("--set", "cost.steel=4", "--set", "carbon.steel=0.3", "--set", "optimize.vary.toe=[1]")
    ran = retwall("tradeoff", "cantilever.toml", "--carbon", "--json", *settings)
    first, second, *others = (json.loads(line) for line in ran.out.splitlines())
    price = 1000 * (second["cost"] - first["cost"]) / (first["carbon"] - second["carbon"])
    assert (ran.status, first["price_per_tonne"], second["price_per_tonne"]) == (
        0,
        None,
        pytest.approx(price),
    )
    assert len(rows("results/cantilever/front.csv")) == 2 + len(others)
    assert (
        json.loads(retwall("check", "results/cantilever/front/2.toml", "--json").out)["cost"]
        == second["cost"]
    )
    assert retwall("tradeoff", "gravity.toml", "--carbon", "--set", "loads.surcharge=900").status == 1
    assert retwall("tradeoff", "gravity.toml", "--carbon", "--targets", "0.1").status == 2
