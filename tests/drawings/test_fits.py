"""ISO 286 limits against the printed tables of ISO 286-2, and against the formulas that the tables come from."""

import itertools
import math

import pytest

from cadplugin.calc.errors import InputError
from cadplugin.calc.fits import clearance, limits

CLASSES = ("H7", "H8", "N7", "P7", "f7", "g6", "h6", "k6", "m6", "p6")
PRINTED = {  # upper/lower in µm, by the upper end of the range of sizes
    6: "12/0 18/0 -4/-16 -8/-20 -10/-22 -4/-12 0/-8 9/1 12/4 20/12",
    10: "15/0 22/0 -4/-19 -9/-24 -13/-28 -5/-14 0/-9 10/1 15/6 24/15",
    18: "18/0 27/0 -5/-23 -11/-29 -16/-34 -6/-17 0/-11 12/1 18/7 29/18",
    30: "21/0 33/0 -7/-28 -14/-35 -20/-41 -7/-20 0/-13 15/2 21/8 35/22",
    50: "25/0 39/0 -8/-33 -17/-42 -25/-50 -9/-25 0/-16 18/2 25/9 42/26",
    80: "30/0 46/0 -9/-39 -21/-51 -30/-60 -10/-29 0/-19 21/2 30/11 51/32",
    120: "35/0 54/0 -10/-45 -24/-59 -36/-71 -12/-34 0/-22 25/3 35/13 59/37",
    180: "40/0 63/0 -12/-52 -28/-68 -43/-83 -14/-39 0/-25 28/3 40/15 68/43",
}
STEPS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150)


def standard_tolerance(size, grade):
    return -limits(size, f"h{grade}").lower


def microns(size, tolerance_class):
    return tuple(round(1000 * deviation, 1) for deviation in limits(size, tolerance_class))


@pytest.mark.parametrize("size", PRINTED)
def test_the_usual_classes(size):
    expected = [tuple(map(int, cell.split("/"))) for cell in PRINTED[size].split()]
    assert [microns(size, each) for each in CLASSES] == expected


@pytest.mark.parametrize(
    ("size", "tolerance_class", "expected"),
    [
        (8, "K6", (2, -7)),
        (150, "f6", (-43, -68)),
        (8, "N9", (0, -36)),
        (3, "N9", (-4, -29)),
        (8, "P9", (-15, -51)),
        (8, "JS9", (18, -18)),
        (8, "D10", (98, 40)),
        (60, "s6", (72, 53)),
        (70, "s6", (78, 59)),
        (300, "M6", (-9, -41)),
        (1.3, "H13", (140, 0)),
    ],
)
def test_classes_with_rules_of_their_own(size, tolerance_class, expected):
    assert microns(size, tolerance_class) == expected


@pytest.mark.parametrize(("over", "up_to"), list(itertools.pairwise(STEPS)))
def test_every_row_follows_the_formulas_of_the_standard(over, up_to):
    mean = math.sqrt(over * up_to)
    unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if up_to <= 500 else 0.004 * mean + 2.1
    for grade, multiple in zip(range(5, 13), (7, 10, 16, 25, 40, 64, 100, 160), strict=True):
        assert 1000 * standard_tolerance(up_to, grade) == pytest.approx(multiple * unit, rel=0.07, abs=0.8)
    for letter, factor, power in (("d", 16, 0.44), ("e", 11, 0.41), ("f", 5.5, 0.41), ("g", 2.5, 0.34)):
        assert microns(up_to, f"{letter}7")[0] == pytest.approx(-factor * mean**power, rel=0.05, abs=0.8)


def test_a_size_just_over_a_step_takes_the_next_row():
    assert (standard_tolerance(30, 7), standard_tolerance(30.001, 7)) == (0.021, 0.025)


def test_clearance_and_interference():
    assert clearance(25, "H7", "g6") == (0.007, 0.041)
    assert clearance(25, "H7", "p6") == (-0.035, -0.001)


@pytest.mark.parametrize(("size", "tolerance_class"), [(0, "H7"), (4000, "H7"), (600, "s6"), (20, "Z7"), (20, "K9")])
def test_what_the_table_lacks_is_refused(size, tolerance_class):
    with pytest.raises(InputError, match="fit"):
        limits(size, tolerance_class)
