"""Any duty ends as a sound machine, a failed check or a clear refusal, and its design file gives the same again.

Set DUTIES to try more of each kind. The first of every `EVERY` is also meshed, and with DUTIES set, made of solids.
"""

import os

import pytest

import cadplugin
from cadplugin.assemblies import registry
from cadplugin.calc.results import Status
from support.calculations import assert_sound
from support.duties import RANGES, duty
from support.packs import assert_closed, assert_holds_together, contents, run_python

DUTIES = int(os.environ.get("DUTIES", "2"))
EVERY = 10


def test_every_kind_has_its_range():
    assert set(RANGES) == set(registry.kinds())


def outcome(design):
    return {"is ok": design.ok} | {name: part.mass for name, part in design.parts.items()}


@pytest.mark.parametrize("seed", range(DUTIES))
@pytest.mark.parametrize("kind", RANGES)
def test_no_surprises(kind, seed):
    try:
        design = cadplugin.design(kind, **duty(kind, seed))
    except cadplugin.InputError as refusal:
        assert refusal.name
        assert refusal.remedy
        return
    assert_sound(design._machine.calculation)
    assert [check.id for check in design.checks if check.status is Status.FAIL and not check.advice] == []
    assert outcome(cadplugin.design(kind, **design._machine.pinned)) == pytest.approx(outcome(design))
    if design.ok and seed % EVERY == 0:
        assert_holds_together(design._machine.assembly)
        for part in design.parts.values():
            assert_closed(part.shape.mesh())
            assert "DUTIES" not in os.environ or part.shape.solid().isValid(), part.name


def test_the_same_input_gives_the_same_files_in_another_process(tmp_path):
    script = "import cadplugin, sys; cadplugin.design('planetary', process='fdm').export(sys.argv[1], 'stl,glb,bom')"
    for seed in "12":
        assert run_python(script, tmp_path / seed, env=os.environ | {"PYTHONHASHSEED": seed}).returncode == 0
    assert contents(tmp_path / "1") == contents(tmp_path / "2")
