"""The derrick crane: ropes, drums, statics of the boom, slewing, wind, stability, legs, and the masses of the whole.

Forces are in kgf where the source has them so, with its g of 9.81 m/s².
"""

import cmath
import math

from row import Row

import cadplugin
from cadplugin.calc.blocks.hook import Hook, hook_sizes
from cadplugin.calc.crane import wind
from cadplugin.calc.crane.statics import (
    Edge,
    Force,
    anchor_force,
    counterweight,
    moment,
    pendant_force,
    slewing_acceleration,
    slewing_inertia,
    unit,
)
from cadplugin.calc.frames import section_named
from cadplugin.calc.ropes.duty import dynamic_factor, group_number, mechanism_groups, structure_factor
from cadplugin.calc.ropes.groove import Grooving, Track
from cadplugin.calc.ropes.reeving import Tackle, tackle_efficiency
from cadplugin.calc.ropes.rope import rope_classes
from cadplugin.calc.ropes.winding import Winding, stored_length
from cadplugin.calc.ski.joints import Resultants, strip_stress

TITLE = "Derrick crane"
SOURCE = (
    "J. Gárriz Cano, *Diseño de una grúa Derrick de 24 metros de alcance y 8000 kg de carga máxima*, final-year "
    "project, Universidad Pública de Navarra, 2014. The masses at the end are those of the crane that cadplugin sizes "
    "for the same duty."
)
G, AMPLIFYING, BLOCK, BOOM, BALLAST = 9.81, 1.05, 287.64, 1202, 22133.5
HEAD = -1200 + 11_000j  # of the mast, from the boom's foot
WINCHES = [(976.69, -2000), (376.69, -3500)]
FEET = 2830 + 2830j, -6500 + 6500j, -6500 - 6500j, 2830 - 2830j
ROPES = rope_classes()["6x19-FC"]


def rows():
    return [*figures(), *masses()]


def figures():
    """Those that need no sized crane."""
    return [*ropes(), *drums(), *boom(), *slewing(), *stability(), *legs()]


def hung(psi=1.135, block=300):
    return (8000 * psi + block) * AMPLIFYING


def turn(reach):
    return cmath.rect(1, math.acos(reach / 24_880))


def anchor(reach):
    return (21_320 + 1000j) * turn(reach)


def boom_loads(reach, weight, factor=AMPLIFYING, radius=None):
    outwards = weight * slewing_acceleration(reach if radius is None else radius, 0.7, 4).real / G
    return [
        Force(24_880 * turn(reach), outwards - 1j * weight),
        Force((12_350 + 224j) * turn(reach), -1j * factor * BOOM),
    ]


def pendant(reach, loads):
    return pendant_force(loads, anchor(reach), HEAD)


def ropes():
    hoist = mechanism_groups()[f"M{group_number(3, 2)}"]
    hook = next(size for size in hook_sizes() if Hook(size, "M").capacity(hoist) >= 8000)
    yield Row("Amplifying factor of the crane", 1.05, structure_factor(group_number(3, 2)))
    yield Row("Number of the hook", 4, float(hook.number))
    remark = "FEM 1.001 sets a floor of 1.15."
    yield Row("Dynamic factor", 1.135, dynamic_factor(26.9 / 60, jib=True), remark=remark)
    force = hung(1.126) / (2 * tackle_efficiency(2, 0.98))
    yield Row("Hoist rope, force as the source finds it", 4936.06, force, "kgf")
    yield Row("Hoist rope, breaking force needed", 17_523.01, hoist.running_safety * force, "kgf")
    force = Tackle(8321.5 * G, 2, 5, 0.96, 200_000).force(ROPES.rope(18, 1770))
    remark = "With the hanging rope, five lead sheaves and bronze bushes, and without ψ and the amplifying factor."
    yield Row("Hoist rope, force at the drum", 48.42, force / 1000, "kN", remark)
    yield Row("Least sheave", 288, hoist.sheave_ratio * 18, "mm")
    yield Row("Least drum", 252, hoist.drum_ratio * 18, "mm")
    force = pendant(24_000, boom_loads(24_000, hung())) / (6 * tackle_efficiency(6, 0.98))
    yield Row("Luffing rope, force", 4200.18, force, "kgf")


def hoist_drum(rope=18, grade=1770):
    return Winding(ROPES.rope(rope, grade), 317 + rope, 1040, 6, Track(Grooving.PARALLEL, 20), "right", 2)


def drums():
    hoist, luffing = hoist_drum(), Winding(ROPES.rope(16, 1770), 463, 306, 1, Track(Grooving.HELICAL, 18), "right", 2)
    yield Row("Hoist drum, length", 1040, 20 * (400_000 / stored_length(335, 18, 1, 6) + 2), "mm")
    yield Row("Hoist drum, torque", 12_344.17, hoist.torque(G * hung(1.126) / 2), "N·m")
    for layer, speed in ((1, 17.5), (3, 21.26), (5, 25.03)):
        yield Row(f"Hook speed on layer {layer}", speed, 30 * hoist.rope_speed(1450 / 43.6, layer), "m/min")
    fleet = luffing.fleet_angle(math.hypot(11_000 - 463, 3500)) + luffing.lead_angle
    yield Row("Luffing drum, fleet angle", 1.5, math.degrees(fleet), "°")
    yield Row("Luffing drum, rope wound", 65.46, 6e-3 * (abs(anchor(24_000) - HEAD) - abs(anchor(5000) - HEAD)), "m")
    yield Row("Luffing drum, rope speed", 53.67, 60 * luffing.rope_speed(1450 / 39.3), "m/min")
    yield Row("Luffing drum, torque", 9061.74, luffing.torque(G * 23_941 / 6), "N·m")


def foot_pins(reach):
    """The force on the pin that carries more, and on the other."""
    loads = boom_loads(reach, hung())
    half = -(sum(load.force for load in loads) + pendant(reach, loads) * unit(HEAD - anchor(reach))) / 2
    couple = hung() * slewing_acceleration(reach, 0.7, 4).imag / G * 24.88 * turn(reach)
    return half + couple, half - couple


def boom():
    inertia = hung() * slewing_acceleration(24_000, 0.7, 4) / G
    yield Row("Load at 24 m, sideways force of slewing", 441.75, inertia.imag, "kgf")
    yield Row("Load at 24 m, centrifugal force", 129.48, inertia.real, "kgf")
    for metres, angle, force in ((24, 26.89, 23_941), (14, 25.6, 14_631), (5, 12.47, 9452)):
        reach = 1000 * metres
        between = cmath.phase(turn(reach) / (anchor(reach) - HEAD))
        yield Row(f"Pendant at {metres} m, angle to the boom", angle, math.degrees(between), "°")
        yield Row(f"Pendant at {metres} m, force", force, pendant(reach, boom_loads(reach, hung())), "kgf")
    for metres, published in ((24, (22_259 + 6044j, 1063 + 252j)), (5, (2374 + 12_113j, 1454 + 7629j))):
        for name, printed, found in zip("AB", published, foot_pins(1000 * metres), strict=True):
            yield Row(f"Foot pin {name} at {metres} m, horizontal", printed.real, found.real, "kgf")
            yield Row(f"Foot pin {name} at {metres} m, vertical", printed.imag, found.imag, "kgf")
    yield Row("Foot pin, greatest vertical", 14_540, max(foot_pins(a)[0].imag for a in range(5000, 24_000, 100)), "kgf")
    loads, gust = boom_loads(24_000, hung(block=BLOCK)), wind.pressure(20) * 1e6 / G
    pull = pendant(24_000, loads)
    head = -pull * unit(HEAD - anchor(24_000)) - sum(
        cmath.rect(force, math.radians(lead)) for force, lead in ((hung(block=BLOCK) / 2, 79.7), (pull / 5.7, 72.35))
    )
    yield Row("Mast head at 24 m, horizontal", 21_270.53, head.real, "kgf")
    yield Row("Mast head at 24 m, vertical", -13_648.26, head.imag, "kgf")
    loads.append(Force(12_350 * turn(24_000), 0.8 * gust * (7.67 - 10.38j)))
    loads.append(Force(24_880 * turn(24_000) - 2000j, wind.LOAD * wind.load_area(8000) / 1e6 * gust * (1 - 1j)))
    yield Row("Pendant at 24 m in the service wind", 24_887, pendant(24_000, loads), "kgf")


def slewing():
    yield Row("Counterweight", BALLAST, counterweight([(8000 + BLOCK, 25_200), (BOOM, 13_110), *WINCHES], 5000), "kg")
    behind = [(BOOM, 13_110), (BALLAST, -5000), (1353.38, -2420), (303, -3260)]
    for case, load, factor, axial, tilting in (
        ("static", 1e4, 1.25, 441.01, 1962.06),
        ("life", 8e3, 1, 333.19, 1075.23),
    ):
        weights = [
            Force(x, -1j * G * factor * mass / 1000) for mass, x in (*behind, (load + BLOCK, 25_200), (684.4, -104))
        ]
        yield Row(f"Ring, {case}: axial force", axial, -sum(weight.force.imag for weight in weights), "kN")
        yield Row(f"Ring, {case}: moment", tilting, -moment(weights), "kN·m")
    inertia = AMPLIFYING * (slewing_inertia([*behind, (8000 * 1.135 + BLOCK, 25_200)]) + 35.58)
    yield Row("Moment of inertia", 7056, inertia / 1000, "t·m²")
    yield Row("Torque to accelerate it", 129_123.56, inertia * slewing_acceleration(1000, 0.7, 4).imag, "N·m")


def upset(reach, load, pressure, psi=1.0):
    """The forward moment and the weight in tf·m and tf, in a wind that blows forwards and down, or back and up."""
    tip, middle, metres = 1200 + 500j + 24_880 * turn(reach), 1200 + 500j + 12_350 * turn(reach), reach / 1000
    behind = [(520, -88), (303, -3260), (263.6, -3250), *WINCHES, (BALLAST, -5000), (BOOM, middle.real)]
    forces = [Force(x, -1j * AMPLIFYING * mass) for mass, x in (*behind, (load * psi + BLOCK, tip.real))]
    areas = [(middle, 0.8 * complex(11.345 - 0.153 * metres, -6.995 - 0.141 * metres)), (5805j, 0.8 * 5.11)]
    areas += [(-3250 + 5750j, 1.4 * (2.64 - 1.838j))] + [(tip - 2000j, 10 - 10j)] * (psi > 1)
    winds = [Force(point, area * pressure * 1e6 / G) for point, area in areas]
    forces += [Force(tip - 2000j, 127.42)] * (psi > 1)
    weight = sum(mass for mass, _x in behind) + load + BLOCK - sum(each.force.imag for each in winds)
    return -moment([*forces, *winds]) / 1000, weight / 1000


def stability():
    storm = wind.storm_speed(wind.REGIONS["C"], wind.RECURRENCE[25], 200_000)
    yield Row("Storm, speed", 50.9, storm, "m/s")
    yield Row("Storm, pressure", 1619.26, 1e6 * wind.pressure(storm), "Pa")
    front, side, rear = Edge(FEET[3], FEET[0]), Edge(FEET[0], FEET[1]), Edge(FEET[1], FEET[2])
    loaded, parked = upset(24_000, 8000, wind.pressure(20), 1.135), upset(5000, 3200, -wind.pressure(storm))
    for case, (tilt, weight), published in (
        ("Loaded at 24 m", loaded, (155.48, 34.6, 20.39, -3.09)),
        ("Empty at 5 m", upset(5000, 0, -wind.pressure(20)), (-119.33, 25.84, 2.61, 10.31)),
        ("Storm at 5 m", parked, (-121.66, 27.82, 3.17, 10.74)),
    ):
        found = tilt, weight, -anchor_force(rear, FEET, weight, tilt), -anchor_force(front, FEET, weight, tilt)
        names = ("moment", "tf·m"), ("weight", "tf"), ("each front foot", "tf"), ("each rear foot", "tf")
        for (name, symbol), printed, value in zip(names, published, found, strict=True):
            yield Row(f"{case}, {name}", printed, value, symbol)
    diagonal, behind = (4000, -9200), Edge(-9200 + 1j, -9200 - 1j)
    for case, (tilt, weight), printed in (("Loaded", loaded, 35.89), ("Storm", parked, 10.17)):
        yield Row(f"{case} over a front foot, that foot", printed, -anchor_force(behind, diagonal, weight, tilt), "tf")
    screw, uplift = (1000 * G * anchor_force(*on, *loaded[::-1]) for on in ((behind, diagonal), (front, FEET)))
    yield Row("Screw of a foot", 124.52, -screw / (math.pi * 30**2), "MPa")
    yield Row("Anchor plate", 236.81, strip_stress(Resultants(0, 0, uplift / 2 * 0.25 / 8), 30, 20), "MPa")
    remark = "The line through a front and a rear foot passes only 3.67 m from the axis, so anchors are needed."
    yield Row("Restoring moment sideways", 160.49, loaded[1] * side.inside() / 1000, "tf·m", remark)


def legs():
    rear, force = section_named("HEM 340 to 200"), 17_650 * G
    remark = "The properties here are computed from the outline, with its root fillets."
    yield Row("Rear leg, shear at the tip", 51.45, force / rear.at(1).shear_areas[1], "MPa", remark)
    yield Row("Rear leg, bending half way", 238.06, force * 7640 / 2 / rear.at(0.5).modulus_y, "MPa", remark)


def masses():
    design = cadplugin.design("derrick-crane")
    placed = design._machine.assembly.instances

    def mass(*names):
        return sum(each.part.mass for each in placed if each.part.made and each.part.name.startswith(names))

    for name, published, computed, remark in (
        (
            "boom",
            BOOM,
            design.values["boom.mass"].value,
            "Sized for a side storm too, with splices and a braced floor.",
        ),
        ("mast", 520, design.values["mast.mass"].value, "It shares the moment with the base, at every slew."),
        (
            "both stiff legs",
            263.6,
            mass("stiff_leg_end", "stiff_leg_middle"),
            "Also pushed, so sized against buckling, and flanged.",
        ),
        ("front legs", 862.1, mass("front_leg"), "With a safety factor, side loads and end plates."),
        ("rear legs", 3490.31, mass("rear_leg"), "Welded from plate, longer, and in bolted modules."),
        (
            "grillage",
            303,
            mass("rail", "hoist_bed", "luffing_bed", "tray"),
            "With the beds of the winches and the tray.",
        ),
        ("hook block", BLOCK, design.values["hoist.weights.mass"].value, "One sheave, and weights for a set sag."),
        ("counterweight", BALLAST, design.values["counterweight.mass"].value, "The same rule, for a heavier boom."),
    ):
        yield Row(f"Mass of the {name}".replace("the both", "both"), published, computed, "kg", remark)
