"""The `cadplugin` command. Each command imports what it needs, so that `--help` and `check` start at once."""

import atexit
import gc
import io
import os
import signal
import sys
import threading
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from cadplugin.calc.errors import CadpluginError, InputError
from cadplugin.calc.version import VERSION

if TYPE_CHECKING:
    from cadplugin.assemblies.kind import Kind, Machine

PASSED, CHECK_FAILED, BAD_INPUT, DEFECT, INTERRUPTED = 0, 1, 2, 70, 130


class _Commands(click.Group):
    """Gives every outcome its exit status. Left alone, Python would end a crash with the status of a failed check."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with _notes_shown():
                return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except CadpluginError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        except Exception:
            click.echo(f"{traceback.format_exc()}\nThis is a defect in cadplugin, not in your input.", err=True)
            ctx.exit(DEFECT)


@contextmanager
def _notes_shown() -> Iterator[None]:
    """A warning is shown as a line, without Python's file and source."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_place: click.echo(f"Note: {message}", err=True)
        yield


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="cadplugin")
def main() -> None:
    """Rope-and-gear machinery: a duty goes in, and a checked, buildable machine comes out.

    \b
    cadplugin build planetary ratio=5 output_torque="4 N*m" \\
        input_speed="300 rpm" material=POM process=fdm -o out

    Exit status: 0 if no check fails, 1 if one does, 2 for bad or impossible input.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and its idle threads spin on a core
    gc.set_threshold(50_000)  # at the default, collecting what imports allocate takes a tenth of a short build
    atexit.register(gc.freeze)  # and collecting it on the way out takes a twentieth
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows code page lacks the Greek letters


_source = click.argument("source", metavar="KIND|FILE")
_inputs = click.argument("inputs", nargs=-1, metavar="[NAME=VALUE]...")
_formats = click.option(
    "--formats", metavar="LIST", help="Some of stl,3mf,step,glb,dxf,pdf,html,png,bom. The default is all."
)
_json = click.option("--json", "as_json", is_flag=True, help="Print the manifest as JSON instead of tables.")


@main.command("list")
def list_kinds() -> None:
    """List the kinds of machine."""
    from cadplugin.assemblies import registry
    from cadplugin.design_files import summary

    names = registry.names()
    width = max(map(len, names), default=0)
    for name in names:
        click.echo(f"{name:{width}}  {summary(registry.find(name))}")


@main.command()
@click.argument("kind")
def new(kind: str) -> None:
    """Print a commented design file with every input of a kind."""
    from cadplugin.assemblies import registry
    from cadplugin.design_files import template

    click.echo(template(registry.find(kind)).encode("utf-8"), nl=False)


@main.command()
@_source
@_inputs
@_json
def check(source: str, inputs: Sequence[str], as_json: bool) -> None:
    """Size and check a design, and write nothing.

    NAME=VALUE overrides the file. A kind with no inputs gives its reference design.
    """
    from cadplugin import terminal
    from cadplugin.exports import manifest

    machine = _machine(source, inputs)
    if as_json:
        click.echo(manifest.as_json(manifest.of_calculation(machine)))
    else:
        terminal.show(machine)
    sys.exit(PASSED if machine.ok else CHECK_FAILED)


@main.command()
@_source
@_inputs
@click.option("-o", "--output", required=True, type=Path, metavar="DIR", help="The folder of the pack.")
@_formats
@_json
def build(source: str, inputs: Sequence[str], output: Path, formats: str | None, as_json: bool) -> None:
    """Size and check a design, and write its pack of files.

    NAME=VALUE overrides the file. The pack replaces an earlier one in DIR and touches no other file. It is written
    even if a check fails, and then says so.
    """
    from cadplugin import terminal
    from cadplugin.exports import manifest
    from cadplugin.exports.pack import write_pack

    machine = _machine(source, inputs)
    _tidy_up_when_terminated()
    with terminal.progress() as progress:
        machine, files, notes = write_pack(machine, output, formats, progress)
    if as_json:
        click.echo(manifest.as_json(manifest.of_pack(machine, files, notes)))
    else:
        terminal.show(machine, [*notes, f"Wrote {len(files)} files to {click.format_filename(output)}"])
    sys.exit(PASSED if machine.ok else CHECK_FAILED)


@main.command()
@_source
@click.argument("table", type=Path)
@_inputs
@click.option("-o", "--output", type=Path, metavar="DIR", help="Build a pack for each row in DIR, with summary.csv.")
@_formats
@click.option("--summary", type=Path, metavar="FILE", help="Write the summary to this .csv or .xlsx file.")
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook.")
@click.option("--fresh", is_flag=True, help="Do every row again instead of resuming.")
@click.option("-j", "--jobs", type=click.IntRange(1, 256), metavar="N", help="Processes. The default is one a core.")
@click.option("--timeout", type=click.IntRange(1, 10**6), metavar="SECONDS", help="For one row. The default is 900.")
@click.option("--dask", metavar="ADDRESS", help="Run the rows on the Dask cluster with this scheduler.")
def batch(source: str, table: Path, inputs: Sequence[str], sheet: str | None, **options: Any) -> None:
    """Check one design for each row of a CSV or xlsx table, and build them with -o.

    Each heading names an input, as in "Width [mm]". A cell overrides NAME=VALUE, which overrides the file. A bad row
    is reported and the others go on. The exit status is that of the worst row.
    """
    from cadplugin import terminal
    from cadplugin.assemblies.inputs import written
    from cadplugin.batch.outcomes import Verdict
    from cadplugin.batch.run import Options, run_table
    from cadplugin.batch.table import read_table

    with _given(source, inputs) as (kind, given):
        common = written(kind(**given))
    designs = read_table(table, kind, sheet)
    _tidy_up_when_terminated()
    with terminal.progress() as progress:
        summary = run_table(kind, common, designs, Options(**options), progress)
    terminal.show_summary(summary)
    statuses = {Verdict.PASS: PASSED, Verdict.FAIL: CHECK_FAILED, Verdict.REFUSED: BAD_INPUT}
    sys.exit(max(statuses.get(outcome.verdict, DEFECT) for outcome in summary.outcomes))


@main.command()
@click.argument("kind", required=False)
def schema(kind: str | None) -> None:
    """Print a JSON Schema for the design files of a kind, or of every kind."""
    import json

    from cadplugin.assemblies import registry
    from cadplugin.schema import design_file_schema

    kinds = [registry.find(name) for name in ([kind] if kind else registry.names())]
    click.echo(json.dumps(design_file_schema(kinds), indent=1))


@main.command()
@click.argument("folder", metavar="DIR", type=Path)
def view(folder: Path) -> None:
    """Open a pack in the browser."""
    import webbrowser

    page = folder / "index.html"
    if not page.is_file():
        remedy = f"Build one with `cadplugin build KIND -o {folder}`, with html among any --formats"
        raise InputError(str(folder), "there is no pack with an index.html here", remedy)
    address = page.resolve().as_uri()
    click.echo(f"Opened {address}" if webbrowser.open(address) else f"No browser was found. Open {address}")


def _tidy_up_when_terminated() -> None:
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # as after Ctrl-C


def _machine(source: str, assignments: Sequence[str]) -> "Machine":
    from cadplugin.api import design
    from cadplugin.assemblies import registry

    with _given(source, assignments) as (kind, inputs):
        if kind.kind not in registry.kinds():  # pint and CadQuery tie its meshes into cycles, reported as leaks if left
            atexit.unregister(gc.freeze)
        return design(kind, **inputs)._machine


@contextmanager
def _given(source: str, assignments: Sequence[str]) -> "Iterator[tuple[type[Kind], dict[str, Any]]]":
    """The kind and its inputs. An error in the block names the line of the design file, if there is one."""
    from cadplugin.assemblies import registry
    from cadplugin.design_files import design_file, lower_case_name, note_doubts

    inputs = {lower_case_name(name): value for name, value in _parsed(assignments).items()}
    if _is_file(source):
        with design_file(Path(source), inputs) as found:
            note_doubts(*found)
            yield found
    else:
        kind = registry.find(source)
        note_doubts(kind, inputs)
        yield kind, inputs


def _is_file(source: str) -> bool:
    """The name of a kind stands for that kind, even beside a folder of the same name."""
    from cadplugin.assemblies import registry

    return not source.replace("-", "_").isidentifier() or (Path(source).exists() and source not in registry.names())


def _parsed(assignments: Sequence[str]) -> dict[str, str]:
    inputs: dict[str, str] = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not (equals and name.strip()):
            last = next(reversed(inputs), None)
            example = f'{last}="{inputs[last]} {assignment}"' if last and not equals else 'width="10 mm"'
            remedy = f"Put no space around =, and quote a value that has a space in it, as in {example}"
            raise InputError(assignment or '""', "this is not NAME=VALUE", remedy)
        inputs.pop(name.strip(), None)
        inputs[name.strip()] = value
    return inputs
