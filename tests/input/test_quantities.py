"""Quantities as people type them, against pint's reading of the clean spelling."""

import math
import pickle

import pint
import pytest
from click.testing import CliRunner
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from cadplugin import Brake, Drum, Gear, InputError, Planetary, design
from cadplugin.calc import units
from cadplugin.calc.numerals import plain_number
from cadplugin.calc.quantities import parse
from cadplugin.cli import main

REGISTRY = pint.UnitRegistry()
DIMENSIONS = [each for each in vars(units).values() if isinstance(each, units.Dimension)]
SPELLINGS = {
    (units.WIND, "20 knot"): ["20 kn", "20 nudos", "20 KTS", "37,04 km/h"],
    (units.TORQUE, "2.5 N*m"): [
        "2,5 N*m",
        "2.5 Nm",
        "2.5Nm",
        "2.5 nm",
        "2.5 N m",
        "2.5 N.m",
        "2.5 N-m",
        "2.5\u00a0N·m",
        "250 Ncm",
        "2.5 newton metres",
    ],
    (units.TORQUE, "12 kgf*cm"): ["12 kgcm", "12 kg·cm", "12 kgf cm", "12 Kg-cm"],
    (units.TORQUE, "3 lbf*ft"): [
        "3 lb-ft",
        "3 ft-lb",
        "3 ft·lbf",
        "3 ft lbs",
        "36 in-lb",
        "576 oz-in",
        "3 ft/lbs",
        "3 pound-feet",
    ],
    (units.LENGTH, "1.5 in"): ["1 1/2 in", '1-1/2"', "1½ inches", "3/2 IN", "1,5 pulgadas", "1.5”", "38.1"],
    (units.LENGTH, "66.5 in"): ["5' 6½\"", "5'-6 1/2\"", "5 ft 6.5 in", "66,5 Zoll", "1,6891 mts."],
    (units.TORQUE, "5 kgf*m"): ["5 mkg", "5 mkp", "5 kpm", "0,005 Tm"],
    (units.ANGLE, "-20.5 deg"): ["-20°30'", "-20,5 Grad", "-20,5 grad."],
    (units.STRESS, "5 psi"): ["5 lb/in²", "720 lbf/ft2", "344.7379 mbar"],
    (units.LENGTH, "12 mm"): ["Ø12", "ø 12 mm", "⌀12", "M12", "12 MM", " +12 ", "1.2e1", "12 milímetros", "0,012 m"],
    (units.LENGTH, "1500.5 mm"): ["1,500.5", "1.500,5 mm", "1 500,5", "1\u202f500.5 mm", "1'500.5"],
    (units.ROTATION, "300 rpm"): [
        "300 1/min",
        "300 RPM",
        "300/min",
        "300 min-1",
        "300 min⁻¹",
        "300 min^-1",
        "300 r.p.m.",
        "300 U/min",
        "300 Upm",
        "300 revoluciones por minuto",
        "5 rev/s",
        "5 Hz",
    ],
    (units.POWER, "3 metric_horsepower"): ["3 CV", "3 cv", "3 PS"],
    (units.POWER, "3 hp"): ["3 HP"],
    (units.POWER, "1.5 kW"): ["1,5 KW", "1500 watts", "1,500,000 mW"],
    (units.FORCE, "8000 kgf"): [
        "8 t",
        "8 T",
        "8 tonnes",
        "8 toneladas",
        "8000 kg",
        "8 000 Kg",
        "8 tf",
        "8 mt",
        "8 Tm",
        "8 Tonnen",
        "8 Mp",
        "8 metric tons",
    ],
    (units.FORCE, "2000 lbf"): ["2000 lbs", "2 kips", "1 short_ton", "1 US ton", "2k lbs"],
    (units.MASS, "2 kg"): ["2 KG", "2 kilos", "19.6133 N"],
    (units.ANGLE, "20 deg"): ["20°", "20º", "20 °", "20 degrees", "20 grados", "20"],
    (units.ANGLE, "-20 deg"): ["−20°", "- 20"],
    (units.SPEED, "26 knot"): ["26 kn", "26 kts", "26 nudos"],
    (units.SPEED, "30 km/hour"): ["30 km/h", "30 KM/H", "30 kph", "30 kmph", "500 m/min"],
    (units.AREA, "15 m**2"): ["15 m²", "15 m2", "15 M2", "15 m^2", "15 sq m", "15 qm", "15 metros cuadrados"],
    (units.STRESS, "235 MPa"): ["235 N/mm²", "235 N/mm2", "235 mpa", "2350 bar"],
    (units.TIME, "1000 hour"): ["1000 h", "1000 hrs", "1000 horas", "1000 hs", "1000 Std.", "1 000 H"],
    (units.TEMPERATURE, "40 degC"): ["40 °C", "40ºC", "40 C", "40℃", "104 °F", "104 F", "313.15 K"],
    (units.DENSITY, "1410 kg/m**3"): ["1,41 g/cm³", "1410 kg/m3"],
    (units.FRACTION, "0.02"): ["2 %", "2%", "0,02"],
}


@pytest.mark.parametrize(("dimension", "clean"), SPELLINGS, ids=[clean for _dimension, clean in SPELLINGS])
def test_usual_spellings(dimension, clean):
    number, _space, unit = clean.partition(" ")
    expected = REGISTRY.Quantity(float(number), unit).to(dimension.unit).magnitude
    typed = SPELLINGS[dimension, clean]
    assert {text: parse(text, dimension) for text in typed} == approx(dict.fromkeys(typed, expected), rel=1e-6)


@pytest.mark.parametrize(
    ("text", "dimension", "words"),
    [
        ("1,500 mm", units.LENGTH, "1.5 or 1500"),
        ("8 ton", units.FORCE, "8 t, .* or 8 short_ton"),
        ("8 Tons", units.MASS, "ambiguous"),
        ("3 mw", units.POWER, "ambiguous"),
        ("2*3 mm", units.LENGTH, "not one number"),
        ("1 m + 2 mm", units.LENGTH, "not one number"),
        ("5 ft 16 in", units.LENGTH, "not one number"),
        ("1'500 mm", units.LENGTH, "1.5 or 1500"),
        ("11/2 in", units.LENGTH, "1 1/2 or 5.5"),
        ("8 Tn", units.FORCE, "short_ton"),
        ("800 dN", units.FORCE, "800 daN or 80 N"),
        ("300 ds", units.TIME, "not known"),
        ("5 dmph", units.SPEED, "not known"),
        ("1.2.3", units.LENGTH, "not one number"),
        ("10 20", units.LENGTH, "not one number"),
        ("1/0 in", units.LENGTH, "zero"),
        ("nan", units.LENGTH, "not a length"),
        ("4", units.TORQUE, "no unit"),
        ("4 N", units.TORQUE, "not a torque"),
        ("4 N/m", units.TORQUE, "not a torque"),
        ("4 ms", units.LENGTH, "not a length"),
        ("4 ms", units.SPEED, "not a speed"),
        ("4 m²", units.LENGTH, "not a length"),
        ("9" * 400, units.LENGTH, "too long"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_could_be_misread_is_refused(text, dimension, words):
    with pytest.raises(ValueError, match=words):
        parse(text, dimension)


@pytest.mark.parametrize(
    ("kind", "name", "text", "readings"),
    [
        (Drum, "rope_force", "8.000 kg", "8 kg or 8000 kg"),
        (Planetary, "input_speed", "1.450 U/min", "1.45 U/min or 1450 U/min"),
        (Planetary, "life", "20.000 h", "20 h or 20000 h"),
        (Planetary, "ratio", "1:5", "5 or 1/5"),
        (Gear, "width", "1.000", "1 or 1000"),
    ],
)
def test_a_value_with_two_readings_in_range_is_refused(kind, name, text, readings):
    with pytest.raises(InputError, match=readings):
        kind(**{name: text})


def test_a_point_that_cannot_mark_thousands_is_a_decimal_point():
    assert Gear(module="1.500 mm").module == 1.5
    assert Drum(rope_force="15.000 lbf").rope.force == approx(66.723, abs=1e-3)
    assert Drum(rope_force="1.5000 kN").rope.force == 1500


@pytest.mark.filterwarnings("always")
def test_a_valid_value_that_may_be_meant_otherwise_is_pointed_out():
    doubtful, clear = (
        CliRunner().invoke(main, ["check", "drum", f"Rope-force={force}", f"rope length={length}"])
        for force, length in (("1.455 kN", "150"), ("1.45 kN", "150 mm"))
    )
    assert "write 150 m" in doubtful.stderr
    assert (clear.stderr, clear.exit_code) == ("", 0)
    assert "write 1455 rpm" in Planetary.input_speed.reader.doubt("1.455 rpm")


def test_words_as_people_type_them():
    spaced, plain = (Planetary(material=name) for name in ("pa 66", "PA66"))
    assert spaced.material == plain.material
    assert Brake(inertia="10 lb-ft2").inertia == approx(0.4214, rel=1e-4)
    assert design(Brake(pad_material="SINTERED")).ok
    assert [Gear(internal=word).internal for word in ("Sí", "ja", "off", "Nein")] == [True, True, False, False]


def test_computed_quantities_keep_their_angles_straight():
    power, speed, radius = (REGISTRY.Quantity(text) for text in ("2 kW", "300 rpm", "100 mm"))
    assert parse(power / speed, units.TORQUE) == approx(2000 / (10 * math.pi))
    assert parse(speed * radius, units.SPEED) == approx(math.pi)
    rate = REGISTRY.Quantity("1 m/s") / radius
    assert parse(rate * REGISTRY.Quantity("1 rad"), units.ROTATION) == approx(300 / math.pi)
    with pytest.raises(ValueError, match="radians or turns"):
        parse(rate, units.ROTATION)
    with pytest.raises(ValueError, match="not a fraction"):
        parse(REGISTRY.Quantity("20 deg"), units.FRACTION)


def test_ratios():
    assert [plain_number(text) for text in ("5:1", "7,5 : 1", "1:4", "5/2", "−3")] == [5, 7.5, 0.25, 2.5, -3]
    for text in ("5:0", "5:1:2", "5 mm", "five"):
        with pytest.raises(ValueError, match=r"zero|number"):
            plain_number(text)


@settings(max_examples=400)
@given(
    text=st.one_of(
        st.text(max_size=12),
        st.lists(
            st.sampled_from([*"0125 ,./:-*^eE°½²()'\"%", "m", "N", "kg", "in", "min", "dB", "degC"]), max_size=9
        ).map("".join),
    ),
    dimension=st.sampled_from(DIMENSIONS),
)
@example("1e999 mm", units.LENGTH)
@example("9 dB*m", units.LENGTH)
def test_any_text_gives_a_number_or_a_reason(text, dimension):
    try:
        value = parse(text, dimension)
    except ValueError as error:
        assert type(error) is ValueError
    else:
        assert not math.isnan(value)


@given(value=st.floats(-1e9, 1e9), comma=st.booleans())
def test_a_number_written_in_full_is_read_back_or_called_ambiguous(value, comma):
    try:
        assert parse(f"{value!r} mm".replace(".", "," if comma else "."), units.LENGTH) == value
    except ValueError as error:
        assert comma
        assert "ambiguous" in str(error)


def test_a_dimension_is_still_itself_in_another_process():
    assert parse("Ø1 in", pickle.loads(pickle.dumps(units.LENGTH))) == approx(25.4)
