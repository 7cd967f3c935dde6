"""The passes that size a crane end, whatever its parts ask of each other, and what they leave passes its checks."""

from dataclasses import replace

import pytest

import cadplugin
from cadplugin.assemblies.crane import sizing
from cadplugin.assemblies.crane.inputs import SlewingInputs
from cadplugin.assemblies.crane.slewing import SlewingDuty, choose_slewing, size_slewing
from cadplugin.calc.crane.ring import RingLoad
from cadplugin.calc.frames import section_named
from cadplugin.calc.lattice.splice import SpliceLoad, held_splice, size_splice, splice_checks
from cadplugin.calc.materials import structural_material
from cadplugin.calc.results import Check, Step, passes
from cadplugin.calc.worksheet import Worksheet
from support.calculations import failing

DUTY = SlewingDuty([RingLoad(400e3, 20e3, 700e3, 0.0)], 3e6, 70e3, 200e3)


def test_a_crane_settles_though_its_drive_guys_and_masses_ask_for_less_whenever_they_have_more(monkeypatch):
    """This duty also needs a greater least reach than the wind asks for, to keep the luffing rope on its sheave."""
    follow, duty, pull, masses = sizing.Sizer._follow, sizing.slewing_duty, sizing.guy_force, sizing.lumped_masses
    states = []

    def asked():
        return 1.5 if len(states) % 2 else 1.0

    def counted(sizer, last):
        states.append(sizer.state)
        return follow(sizer, last)

    monkeypatch.setattr(sizing.Sizer, "_follow", counted)
    monkeypatch.setattr(sizing, "slewing_duty", lambda poses: replace(duty(poses), storm=150e3 * asked()))
    monkeypatch.setattr(sizing, "guy_force", lambda poses: pull(poses) * asked())
    monkeypatch.setattr(
        sizing, "lumped_masses", lambda *given: masses(*given) | dict.fromkeys(("luffing", "boom_top"), 400 * asked())
    )
    design = cadplugin.design("derrick-crane", load="16 t", reach="10 m", lift="100 m")
    assert design.ok
    assert len({state.allowed["luffing"] for state in states[1:]}) == 2
    assert states[-1].allowed["luffing"] >= 600
    assert states[-1].head <= 400
    assert len(states) <= 9


def test_a_drive_that_is_held_keeps_its_sizes_and_is_checked_for_the_real_torque():
    inputs, calm = SlewingInputs(), replace(DUTY, wind=30e3, storm=60e3)
    held, sheet = choose_slewing(inputs, DUTY, 1700), Worksheet("")
    kept, fresh = size_slewing(inputs, calm, 1700, sheet, held), choose_slewing(inputs, calm, 1700)
    assert (kept.ring, kept.unit, kept.motor) == (held.ring, held.unit, held.motor)
    assert fresh.unit.rated_torque < held.unit.rated_torque
    assert fresh.motor.power < held.motor.power
    calculation = sheet.finish()
    values = {step.name: step.value for step in calculation.all(Step)}
    assert values["gear_unit.rated_torque"] == held.unit.rated_torque > 2 * values["gear_unit.needed_torque"]
    assert [check.id for check in calculation.all(Check) if check.status == "fail"] == []


def test_balls_teeth_and_gear_unit_carry_the_torque_that_the_frame_finds():
    """The pinion's force is the torque over the ring's base radius."""
    sheet, load = Worksheet(""), RingLoad(400e3, 20e3, 700e3, 300e3)
    drive = size_slewing(SlewingInputs(), replace(DUTY, loads=[load]), 1700, sheet)
    tooth = 2000 * load.torque / drive.ring.mesh.wheel.base_diameter
    assert load.radial + tooth < drive.load.radial < load.radial + 1.15 * tooth
    assert drive.torques.greatest == load.torque > DUTY.storm
    calm, sheet = choose_slewing(SlewingInputs(), DUTY, 1700), Worksheet("")
    pinned = SlewingInputs(ring_ball=calm.ring.raceway.ball, gear_unit_rated_torque=f"{calm.unit.rated_torque} N*m")
    size_slewing(pinned, replace(DUTY, loads=[load._replace(torque=600e3)]), 1700, sheet)
    assert {"ring.ball_load", "gear_unit.torque"} <= failing(sheet.finish().all(Check))


def test_a_pinned_drive_stays_as_it_is_and_fails():
    inputs, sheet = SlewingInputs(gear_unit_rated_torque="1000 N*m"), Worksheet("")
    held = choose_slewing(inputs, DUTY, 1700)
    assert size_slewing(inputs, DUTY, 1700, sheet, held).unit.rated_torque == 1000
    assert [check.id for check in sheet.finish().all(Check) if check.status == "fail"] == ["gear_unit.torque"]


def test_the_ring_grows_until_a_gear_unit_can_hold_it_unless_it_is_pinned():
    stormy = replace(DUTY, storm=1100e3)
    assert choose_slewing(SlewingInputs(), stormy, 2400).ring.raceway.diameter > 2400
    with pytest.raises(cadplugin.InputError, match=r"gear_unit\.rated_torque"):
        choose_slewing(SlewingInputs(ring_diameter=2400), stormy, 2400)


def test_a_splice_that_is_held_grows_with_its_load_and_never_shrinks():
    chords, steel = [section_named("CHS 139.7x5")], structural_material("S355")
    light, heavy = (SpliceLoad(force, force / 1.5, force / 2, 20e3, 20e3) for force in (400e3, 700e3))
    first = size_splice(light, chords, steel, {})
    grown = held_splice(first, heavy, chords, steel, {})
    assert not passes(splice_checks(first, heavy, chords, steel))
    assert passes(splice_checks(grown, heavy, chords, steel))
    assert held_splice(grown, light, chords, steel, {}) == grown
    assert held_splice(first, heavy, chords, steel, {"pin": first.pin}).pin == first.pin


@pytest.mark.parametrize("duty", [("11.6 t", "29.8 m", "188 m"), ("3.63 t", "27 m", "209 m")])
def test_a_crane_has_the_same_checks_from_its_design_file(duty):
    """The first could park at either of two reaches. In the second, the feet grow after their joints are sized."""
    design = cadplugin.design("derrick-crane", **dict(zip(("load", "reach", "lift"), duty, strict=True)))
    again = cadplugin.design("derrick-crane", **design._machine.pinned)
    assert design.ok
    expected = {check.id: check.utilisation for check in design.checks}
    assert {check.id: check.utilisation for check in again.checks} == pytest.approx(expected, rel=5e-3)


def test_a_crane_is_not_parked_beyond_its_reach():
    with pytest.raises(cadplugin.InputError, match=r"parking\.reach"):
        cadplugin.design("derrick-crane", parking_reach="25 m")
