"""Reading a design file, and writing the commented one that a user starts from."""

import re
import textwrap
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cadplugin import text_files, typed_toml
from cadplugin.assemblies import registry
from cadplugin.assemblies.inputs import AUTOMATIC, Setting, overridden, settings
from cadplugin.assemblies.kind import Kind, size
from cadplugin.assemblies.readers import Named
from cadplugin.calc.errors import InputError
from cadplugin.exports.design_file import FORMAT, assignments

LARGEST_FILE = 1_000_000  # bytes
_START_AFRESH = "`cadplugin new KIND` prints a design file to start from"


@dataclass(frozen=True)
class _Lines:
    """Where a file gives each name."""

    path: Path
    numbers: Mapping[str, list[int]]

    @contextmanager
    def named(self, but: Iterable[str] = ()) -> Iterator[None]:
        """Adds the line to an `InputError` about a name that the file gives, and that is not among `but`."""
        try:
            yield
        except InputError as error:
            parts = error.name.split(".")
            keys = [name_key(".".join(parts[:count])) for count in range(len(parts), 0, -1)]
            numbers = next((self.numbers[key] for key in keys if key in self.numbers), [])
            if not numbers or not set(keys).isdisjoint(map(name_key, but)):
                raise
            lines = ", ".join(map(str, numbers[:8])) + ", ..." * (len(numbers) > 8)
            place = f"line{'s' * (len(numbers) > 1)} {lines} of {self.path}"
            raise InputError(error.name, f"{error.cause} ({place})", error.remedy) from None


def name_key(name: str) -> str:
    """What all spellings of an input's name have in common.

    >>> name_key("Sun teeth") == name_key("sun.teeth")
    True
    """
    return re.sub(r"[\s._-]+", "_", name.strip().lower())


@contextmanager
def design_file(path: Path, overrides: Mapping[str, Any]) -> Iterator[tuple[type[Kind], dict[str, Any]]]:
    """Gives the kind and the inputs of a design file, or of a pack's folder, with `overrides` in place.

    An `InputError` from the block gains the line of the file that it is about.
    """
    path = path / "design.toml" if path.is_dir() else path
    text = typed_toml.straightened(text_files.decoded(text_files.read_bytes(path, LARGEST_FILE, _START_AFRESH), path))
    document = typed_toml.parsed(text, path)
    numbers: dict[str, list[int]] = {}
    for name, number in typed_toml.names(text):
        numbers.setdefault(name_key(name), []).append(number)
    lines = _Lines(path, numbers)
    with lines.named():
        inputs = _in_lower_case(document)
        kind = _kind(inputs.pop("format", None), inputs.pop("kind", None), path)
    with lines.named(but=overridden({}, overrides)):
        yield kind, overridden(inputs, overrides)


def lower_case_name(name: str) -> str:
    """The name as the program spells it. What a price is for keeps its letter case."""
    first, dot, rest = name.partition(".")
    return f"prices{dot}{rest}" if first.lower() == "prices" else re.sub(r"[ -]+", "_", name.lower())


def note_doubts(kind: type[Kind], inputs: Mapping[str, Any]) -> None:
    """Warns of each value that is valid as it stands, but may well have been meant otherwise."""
    readers = {name_key(setting.name): setting.declared.reader for setting in settings(kind())}
    for name, value in inputs.items():
        if (reader := readers.get(name_key(name))) and (doubt := reader.doubt(value)):
            warnings.warn(f"{name}: {doubt}", text_files.ReadingNote, stacklevel=2)


def _in_lower_case(table: Mapping[str, Any]) -> dict[str, Any]:
    """The values by dotted name. TOML lets `Ratio` stand beside `ratio`, and one of them would be lost."""
    values, seen = {}, set()
    for name, value in overridden(table, {}).items():
        if (key := name.lower().replace(".", "_")) in seen:
            raise InputError(name, "this is given twice, in two spellings", "Give each name once")
        seen.add(key)
        if isinstance(value, list):
            value = [_in_lower_case(row) if isinstance(row, dict) else row for row in value]
        values[lower_case_name(name)] = value
    return values


def _kind(version: object, kind: object, path: Path) -> type[Kind]:
    if version is None:
        raise InputError("format", f"{path} does not state its format", f"Begin it with the line format = {FORMAT}")
    if str(version).strip() not in (f"{FORMAT}", f"{FORMAT}.0"):
        newer = type(version) is int and version > FORMAT
        remedy = "Upgrade cadplugin" if newer else f"Write format = {FORMAT}"
        raise InputError("format", f"this is {version!r}, and this version reads format {FORMAT}", remedy)
    if not isinstance(kind, str):
        remedy = f'Add a line kind = "..." with one of {", ".join(registry.names())}'
        raise InputError("kind", f"{path} does not name its kind", remedy)
    try:
        return registry.find(name_key(kind))
    except InputError as error:
        raise InputError("kind", f"{kind!r}: {error.cause}", error.remedy) from None


def summary(kind: type[Kind]) -> str:
    """What a kind is, in a line."""
    return (kind.__doc__ or kind.heading).strip().splitlines()[0]


def template(kind: type[Kind]) -> str:
    """The reference design, followed by every other input as a comment with its default or its chosen value."""
    chosen = size(kind()).pinned
    every = list(settings(kind(**kind.reference)))
    lines = [
        *_comment(summary(kind)),
        "#",
        *_comment(
            "Check this file with `cadplugin check FILE` and build it with `cadplugin build FILE -o DIR`. Values "
            "carry their units; a bare number is mm for a length and degrees for an angle. Remove the # before an "
            f'input to set it. What is left out, or "{AUTOMATIC}", takes its default or is chosen for you.'
        ),
        "",
        *assignments({"format": FORMAT, "kind": kind.kind}),
    ]
    for setting in sorted(every, key=lambda setting: not setting.given):
        lines += ["", *_entry(setting, chosen.get(setting.name))]
    return "\n".join(lines) + "\n"


def _entry(setting: Setting, chosen: Any) -> list[str]:
    reader = setting.declared.reader
    explanation = f"{', '.join(setting.titles)}: {reader.accepts()}."
    if setting.given:
        return [*_comment(explanation), *assignments({setting.name: reader.write(setting.value)})]
    if isinstance(reader, Named):
        return [*_comment(explanation), f"# {setting.name}.NAME = ..."]
    if setting.value is not None:
        example = reader.write(setting.value)
    elif chosen is not None:
        example, explanation = chosen, f"{explanation} Chosen for you unless you pin it."
    else:
        example = "" if reader.verbatim else AUTOMATIC
    return [*_comment(explanation), *(f"# {line}" for line in assignments({setting.name: example}))]


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False)
