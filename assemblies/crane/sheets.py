"""The general arrangement of a crane, the sheets of its sub-assemblies, and how it is put together."""

from collections.abc import Sequence

from cadplugin.assemblies.assembly import Instance
from cadplugin.assemblies.crane.layout import LEGS
from cadplugin.assemblies.crane.place_frame import BASE, BOOM, DECK, MAST, STAYS
from cadplugin.assemblies.crane.place_grillage import GRILLAGE, WINCHES
from cadplugin.assemblies.crane.place_ropes import HOOK_BLOCK, ROPES, TACKLE
from cadplugin.assemblies.crane.pose import Pose
from cadplugin.assemblies.crane.seats import at
from cadplugin.assemblies.crane.sizing import Crane
from cadplugin.calc.text import _
from cadplugin.parts.crane.plates import size
from cadplugin.parts.drawing import FRONT, LEFT, TOP, Drawing, Marks, Section, View
from cadplugin.parts.shapes import Frame, Vector
from cadplugin.parts.shapes.frame import X, Y, Z

_BASE = (
    _("Bolt together whatever came in modules. Each cover of a seam goes in the place that is stamped on it."),
    _("Bolt the legs to the ring carrier and pin on the feet. Grout the feet level, and anchor them."),
)
_DECK = (
    _("Screw the inner ring under the deck, and set both on the carrier. Turn the deck to reach each outer screw."),
    _("Fit the slewing drive, check the backlash all round, and grease teeth and raceway."),
)
_MAST = (
    _("Pin the mast together with its head and swivel, stand it in the forks of the deck, and pin in both stiff legs."),
)
_GRILLAGE = (
    _("Pin the rails to the deck and prop them. Screw on the beds and the tray, and then the winches."),
    _("Hang the tray from both guys with equal tension, and take the props away."),
    _("Stack the counterweight only when the feet are anchored and the stiff legs are in."),
)
_ROPES = (
    _("Pin the boom together on trestles and into the deck. Fit the pendant and the luffing blocks."),
    _(
        "Lead each rope from its drum over the rear sheave of the mast and under the front one. Reeve the luffing rope "
        "in six falls, and close its eye round the becket with grips to EN 13411-5."
    ),
    _("Lead the hoist rope over both sheaves of the boom and through the hook block, and socket it to the boom head."),
)
INSTRUCTIONS = (*_BASE, *_DECK, *_MAST, *_GRILLAGE, *_ROPES)


def use(crane: Crane) -> str:
    return _(
        "Out of service, set the slew to zero and the reach to {reach:.1f} m, and apply the brakes. Hang {mass:g} kg "
        "on the hook, just above the roof and tied against swinging.",
        reach=crane.conditions.parked / 1000, mass=crane.conditions.parking,
    )  # fmt: skip


def general_arrangement(crane: Crane, pose: Pose, instances: Sequence[Instance]) -> Drawing:
    layout, turn = crane.layout, Frame.turn(pose.slew)
    side, ahead, left = (turn.direction(way) for way in (FRONT, X, Y))

    def between(start: Vector, end: Vector, along: Vector) -> Marks:
        return size(turn.point(start), turn.point(end), turn.direction(along))

    hinge, apex = at(layout.hinge), (0.0, 0.0, layout.apex)
    hook, tray = (hinge[0] + layout.reach_at(pose.angle), 0.0, pose.hook), layout.beds["tray"]
    tail = tray.frame.point((tray.plan.x[0], 0.0, 0.0))
    front, rear = (Frame.turn(bearing).point((layout.spread(leg), 0.0, 0.0)) for leg, bearing in LEGS.items())
    feet = [size(front, rear, X), size(front, (0, 0, 0), X), *(size(p, (p[0], -p[1], 0), Y) for p in (front, rear))]
    heights = between((0, 0, 0), apex, Z), between((hook[0], 0, 0), hook, Z), between((hinge[0], 0, 0), hinge, Z)
    elevation = View(side, between(hinge, hook, X), between((0, 0, 0), hinge, X), between(tail, (0, 0, 0), X), heights)

    boom, mast, deck = layout.boom_frame(pose.angle), layout.mast_frame, layout.deck
    along, above = (turn.direction(boom.direction(way)) for way in (X, Z))
    tip, pitch = (turn.point(boom.point((x, 0, 0))) for x in (layout.boom.form.length, layout.boom.form.pitch))
    lengths = size(turn.point(hinge), tip, along), size(turn.point(hinge), pitch, along)
    storeys = [
        between(mast.origin, mast.point((x, 0, 0)), Z) for x in (layout.mast.form.length, layout.mast.form.pitch)
    ]
    drive = -layout.slewing.ring.mesh.centre_distance, 0.0, layout.base_top
    stack = between((0, 0, 0), deck.frame.origin, Z), between(drive, (0, 0, drive[2]), X)
    groups: dict[str, Drawing] = {
        BASE: Drawing(View(TOP, feet), View(FRONT, size(front, (0, 0, layout.base_top), Z)), notes=_BASE),
        DECK: Drawing(Section(side, stack, through=turn.point((0.0, -30.0, 0.0))), View(TOP), notes=_DECK),
        MAST: Drawing(View(side, storeys), View(ahead), notes=_MAST),
        STAYS: Drawing(View(LEFT, size(rear, (rear[0], -rear[1], 0), Y), size(rear, apex, Z)), View(FRONT)),
        BOOM: Drawing(View(side, lengths, up=above), View(above)),
        GRILLAGE: Drawing(View(side, between(tail, deck.point("rail_0"), X)), View(TOP), notes=_GRILLAGE),
        ROPES: Drawing(View(side), notes=_ROPES),
    }
    for title in (HOOK_BLOCK, *TACKLE.values()):
        block = next(each.frame for each in instances if title in each.group)  # a side plate has the block's axes
        cut = Section(block.direction(X), through=block.origin)
        groups[title] = Drawing(View(block.direction(Z), up=block.direction(Y)), cut)
    groups |= {title: Drawing(View(ahead), View(TOP), View(left)) for title in WINCHES.values()}
    return Drawing(elevation, View(TOP, feet), notes=[use(crane)], groups=groups)
