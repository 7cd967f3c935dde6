"""Design files as people type and save them, and their schema."""

import json
import tomllib
import warnings
from contextlib import suppress
from pathlib import Path

import jsonschema
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import cadplugin
from cadplugin import cli
from cadplugin.assemblies import registry
from cadplugin.assemblies.inputs import written
from cadplugin.exports import design_file

FILE = Path("mis diseños/año 1.toml")
CLEAN = """format = 1
kind = "stand"
title = "Piñón “A” # 1"
load = "2 kN"
lift = -0.01  # it's the "usual" one
weights = [{force = "5 N"}]
prices.Base = 2
[pin]
count = 3
"""


def run(*arguments):
    return CliRunner().invoke(cli.main, arguments)


def checked(content, *arguments):
    FILE.parent.mkdir(exist_ok=True)
    FILE.write_bytes(content.encode() if isinstance(content, str) else content)
    return run("check", str(FILE), *arguments, "--json")


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r")),
        *(CLEAN.replace('"2 kN"', typed) for typed in ("“2 kN”", "„2 kN“", "‘2 kN’", "«2 kN»", '"2 kN”')),
        CLEAN.replace(" = ", "\u00a0=\u00a0").replace("-", "−"),
        CLEAN.replace("format", "Format").replace('kind = "stand"', 'KIND = "Stand"').replace("[pin]", "[Pin]"),
        CLEAN.replace("prices", "Prices").replace("force", "Force"),
        f"```toml\n{CLEAN}```\n",
    ],
)
@pytest.mark.filterwarnings("always")
def test_every_way_of_saving_a_file_gives_the_same_design(content, small_kinds):
    result = checked(content)
    assert json.loads(result.stdout)["title"] == "Piñón “A” # 1"
    assert result.stdout == checked(CLEAN).stdout
    assert ("Note: " in result.stderr and "cp1252: line 3" in result.stderr) == (content == CLEAN.encode("cp1252"))


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ('"2 kN"', "2 kN", ["line 4", 'load = "2 kN"']),
        ("-0.01", "0,5", ["line 5", 'lift = "0,5"']),
        ('"2 kN"', '"2 mm"', ["load: 2 mm is not a force (line 4 of"]),
        ("count", "cuont", ["line 9", "Did you mean pin.count"]),
        ('"5 N"', '"5"', ["weights.force", "line 6"]),
        ('"stand"', '"stnad"', ["line 2", "Did you mean stand"]),
        ("lift = -0.01", 'Load = "3 kN"', ["twice", "lines 4, 5"]),
        ("lift = -0.01", "pin_count = 2", ["twice", "lines 5, 9"]),
        ("lift = -0.01", 'load = "3 kN"', ["line 5", "once"]),
        ("prices.Base", "prices.bse", ["line 7", "Did you mean base"]),
        ("lift = -0.01", "wheels = false\nwheel_diameter = 30", ["no effect", "line 6"]),
        ("-0.01", "nan", ["line 5"]),
        ("lift", "a." * 30 + "a", ["line 5", "more than 20 parts"]),
        ("-0.01", "[" * 2000, ["not TOML"]),
    ],
)
def test_an_error_names_its_cause_and_its_line(right, wrong, words, small_kinds):
    result = checked(CLEAN.replace(right, wrong).replace("\n", "\r\n"))
    assert result.exit_code == 2
    assert [word for word in words if word not in result.stderr] == []


def test_an_error_in_an_override_does_not_blame_the_file(small_kinds):
    assert "line" not in checked(CLEAN, "Pin_Count=0").stderr
    assert checked(CLEAN.replace('"2 kN"', '"bad"'), "LOAD=2 kN").exit_code == 0


@settings(max_examples=200)
@given(st.integers(0, len(CLEAN)), st.text("\"'“”‘[]{}=.,#\\\n a1é", max_size=4))
def test_a_damaged_file_is_read_or_refused(small_kinds, place, noise):
    Path("design.toml").write_text(CLEAN[:place] + noise + CLEAN[place + 1 :], "utf-8")
    with warnings.catch_warnings(action="error"), suppress(cadplugin.InputError):
        assert cadplugin.load("design.toml").kind == "stand"


@pytest.fixture(scope="module")
def every_kind():
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


@pytest.mark.parametrize("kind", ["gear", "planetary", "drum", "shaft", "clutch", "sheave"])
def test_the_schema_accepts_what_the_program_writes(kind, every_kind):
    text = run("new", kind).stdout
    lines = (line.removeprefix("# ") for line in text.splitlines() if "NAME" not in line)
    uncommented = "\n".join(line for line in lines if line.split(" ")[1:2] == ["="])
    design_file.write(cadplugin.design(kind)._machine, Path())
    for document in map(tomllib.loads, (text, uncommented, Path("design.toml").read_text("utf-8"))):
        every_kind.validate(document)


def test_the_schema_accepts_every_reference_design_and_every_stored_design(every_kind):
    for name in registry.kinds():
        kind = registry.find(name)
        lines = design_file.assignments({"format": 1, "kind": name, **written(kind(**kind.reference))})
        every_kind.validate(tomllib.loads("\n".join(lines)))
    root = Path(__file__).parents[2]
    for path in (*root.glob("tests/**/*.toml"), *root.glob("examples/**/*.toml")):
        if "kind" in (document := tomllib.loads(path.read_text("utf-8"))):
            every_kind.validate(document)


def test_the_schema_knows_the_columns_of_a_list(every_kind):
    for row, valid in (({"position": 50, "force_y": "1 kN"}, True), ({"posiiton": 50}, False), ({"force_y": 1}, False)):
        assert every_kind.is_valid({"format": 1, "kind": "shaft", "loads": [row]}) is valid


@pytest.mark.parametrize(
    "change",
    [
        {"format": 2},
        {"kind": "gearbox"},
        {"ration": 5},
        {"sun": {"tooth": 18}},
        {"sun": {"teeth": 18.5}},
        {"sun": {"teeth": 100_000}},
        {"output_torque": 4},
        {"material": "cheese"},
        {"prices": {"POM": -1}},
    ],
)
def test_the_schema_refuses_what_the_program_refuses(change, every_kind):
    good = {"format": 1, "kind": "planetary", "ratio": 5, "output_torque": "4 N*m", "input_speed": "300 rpm"}
    for validator in (every_kind, jsonschema.Draft7Validator(json.loads(run("schema", "planetary").stdout))):
        assert validator.is_valid(good) and not validator.is_valid(good | change)
    assert checked("\n".join(design_file.assignments(good | change))).exit_code == 2
