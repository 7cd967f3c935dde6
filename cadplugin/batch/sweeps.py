"""Trying every combination of some inputs, from Python."""

import difflib
import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from typing import TYPE_CHECKING, Any

from cadplugin.assemblies import readers, registry
from cadplugin.assemblies.inputs import overridden, written
from cadplugin.assemblies.kind import Kind
from cadplugin.batch import workers
from cadplugin.batch.cells import MOST_ROWS
from cadplugin.batch.columns import Column, Vocabulary
from cadplugin.batch.outcomes import Outcome, Task, Verdict
from cadplugin.calc.errors import InputError
from cadplugin.design_files import name_key

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Sweep(list[dict[str, Any]]):
    """A dictionary for each design, all with the same keys, as `pandas.DataFrame` takes them.

    The keys are the swept inputs; `verdict`, `governing`, `utilisation`, `warnings`, `mass_kg` and `message`; and the
    dotted name of every value. `units` gives the unit of each.
    """

    def __init__(self, rows: Iterable[dict[str, Any]], units: Mapping[str, str], swept: Sequence[str]) -> None:
        super().__init__(rows)
        self.units, self._swept = units, swept

    def plot(self, x: str, y: str, axes: "Axes | None" = None) -> "Axes":
        """Draw `y` against `x`, with a line for each combination of the other swept inputs. Failures are crossed."""
        spellings = {name_key(name): name for name in self.units}
        x, y = (name if name in self.units else spellings.get(name_key(name), name) for name in (x, y))
        for name in (x, y):
            if name not in self.units:
                near = difflib.get_close_matches(name, self.units, n=1)
                remedy = f"Did you mean {near[0]}?" if near else "The keys of `units` are its values"
                raise InputError(name, "the sweep has no such value", remedy)
        if axes is None:
            from matplotlib import pyplot

            axes = pyplot.subplots(layout="constrained")[1]
        along = x if x in self._swept else self._swept[0]
        lines: dict[str, list[dict[str, Any]]] = {}
        for row in self:
            label = ", ".join(self._stated(name, row[name]) for name in self._swept if name != along)
            lines.setdefault(label, []).append(row)
        for label, rows in lines.items():
            axes.plot(*_points(rows, x, y), marker="o", label=label)
        if failed := [row for row in self if row["verdict"] == Verdict.FAIL]:
            axes.plot(*_points(failed, x, y), "x", color="red", markersize=12, label="fails a check")
        axes.set(xlabel=self._label(x), ylabel=self._label(y))
        axes.grid(alpha=0.3)
        if failed or any(lines):
            axes.legend()
        return axes

    def _label(self, name: str) -> str:
        return f"{name} [{self.units[name]}]" if self.units[name] else name

    def _stated(self, name: str, value: Any) -> str:
        return f"{name} = {value:g} {self.units[name]}".rstrip() if isinstance(value, float) else f"{name} = {value}"


def _points(rows: Sequence[Mapping[str, Any]], x: str, y: str) -> tuple[list[Any], list[Any]]:
    """A design without the values leaves a gap in a line of numbers. A line of words cannot have one."""
    if any(isinstance(row[name], str) for row in rows for name in (x, y)):
        rows = [row for row in rows if row[x] is not None and row[y] is not None]
    xs, ys = ([math.nan if row[name] is None else row[name] for row in rows] for name in (x, y))
    return xs, ys


def sweep(
    kind: str | Kind | type[Kind],
    grid: Mapping[str, Iterable[Any]],
    /,
    *,
    executor: Executor | None = None,
    **inputs: Any,
) -> Sweep:
    """Size and check a design for each combination of the values in `grid`, with the other `inputs` held.

    `sweep("planetary", {"ratio": [4, 5, 6]}, output_torque="4 N*m", input_speed="300 rpm")` gives three rows. They run
    on every core, or on `executor`. A bad name or value raises `InputError` at once; a combination that is impossible,
    or that crashes, gives a row that says so.
    """
    if isinstance(kind, Kind):
        return sweep(type(kind), grid, executor=executor, **overridden(written(kind), inputs))
    found = registry.find(kind) if isinstance(kind, str) else kind
    common = written(found(**inputs))
    columns, axes = _axes(found, grid)
    points = [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]
    tasks = {n: Task(found, overridden(common, point), with_values=True) for n, point in enumerate(points)}
    with closing(workers.on_executor(tasks, executor) if executor else workers.on_every_core(tasks)) as results:
        outcomes = dict(results)
    return _tabulated(columns, points, [outcomes[number] for number in tasks])


def _axes(kind: type[Kind], grid: Mapping[str, Iterable[Any]]) -> tuple[list[Column], dict[str, list[Any]]]:
    """The swept inputs, and their values as a design file would hold them."""
    vocabulary, columns, axes = Vocabulary(kind), [], dict[str, list[Any]]()
    for name, values in grid.items():
        if (column := vocabulary.find(name)) is None or column.reader is None or not name[-1:].isalnum():
            kind(**{name: 0})  # refuses the name with a suggestion
            raise InputError(name, "there is no such input", vocabulary.hint)
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(
                name, f"{values!r} is not a list of values", f"Give it beside the grid, or as [{values!r}]"
            )
        if column.input in axes:
            raise InputError(name, "this is given twice, in two spellings", "Give each name once")
        given = (written(kind(**{column.input: value})) for value in itertools.islice(values, MOST_ROWS + 1))
        axes[column.input] = [overridden(each, {}).get(column.input) for each in given]
        columns.append(column)
    if not axes or not 0 < math.prod(map(len, axes.values())) <= MOST_ROWS:
        raise InputError("grid", f"a sweep has from 1 to {MOST_ROWS} designs", 'Give lists, as in {"ratio": [4, 5]}')
    return columns, axes


def _tabulated(columns: Sequence[Column], points: Sequence[Mapping[str, Any]], outcomes: Sequence[Outcome]) -> Sweep:
    units = {column.input: column.reader.unit for column in columns if column.reader}
    swept, rows = list(units), []
    units |= {"verdict": "", "governing": "", "utilisation": "", "warnings": "", "mass_kg": "", "message": ""}
    for point, outcome in zip(points, outcomes, strict=True):
        row = {column.input: _shown(column.reader, point[column.input]) for column in columns}
        row |= {"verdict": outcome.verdict.value, "governing": outcome.governing, "utilisation": outcome.utilisation}
        row |= {"warnings": outcome.warnings, "mass_kg": outcome.mass, "message": outcome.message}
        if outcome.priced:
            row["cost"], units["cost"] = outcome.cost, ""
        for name, (value, unit) in outcome.values.items():
            key = f"{name}.result" if name in row else name  # the ratio asked for, and the one that the teeth give
            row[key], units[key] = value, unit
        rows.append(row)
    return Sweep(({name: row.get(name) for name in units} for row in rows), units, swept)


def _shown(reader: readers.Reader | None, value: Any) -> Any:
    return reader.show(reader.read(value)) if isinstance(reader, readers.Measure) and value is not None else value
