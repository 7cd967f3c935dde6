"""A JSON Schema for design files, made from the declared inputs. Editors use it to complete and check TOML."""

from collections.abc import Sequence
from typing import Any

from cadplugin.assemblies import readers
from cadplugin.assemblies.inputs import AUTOMATIC, Group, Input, Inputs
from cadplugin.assemblies.kind import Kind
from cadplugin.design_files import summary
from cadplugin.exports.design_file import FORMAT

Schema = dict[str, Any]
_NUMERIC_TEXT = {"type": "string", "pattern": "[0-9¼-¾⅐-⅞]"}  # no pattern can check a unit, or a range in any unit
_AUTOMATIC = {"const": AUTOMATIC}


def design_file_schema(kinds: Sequence[type[Kind]]) -> Schema:
    """For files of any of `kinds`, with names spelt as `cadplugin new` spells them. Draft 7 is what editors know."""
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"cadplugin design file, format {FORMAT}"}
    if len(kinds) == 1:
        return head | _kind(kinds[0])
    return head | {
        "type": "object",
        "required": ["format", "kind"],
        "properties": {"format": {"const": FORMAT}, "kind": {"enum": [kind.kind for kind in kinds]}},
        "allOf": [
            {"if": {"required": ["kind"], "properties": {"kind": {"const": kind.kind}}}, "then": _kind(kind)}
            for kind in kinds
        ],
    }


def _kind(kind: type[Kind]) -> Schema:
    schema = _table(kind)
    schema["properties"] = {"format": {"const": FORMAT}, "kind": {"const": kind.kind}} | schema["properties"]
    return {"description": summary(kind), "required": ["format", "kind"]} | schema


def _table(inputs: type[Inputs]) -> Schema:
    properties = {name: _member(declared) for name, declared in inputs._declared.items()}
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _member(declared: Input[Any] | Group[Any]) -> Schema:
    if isinstance(declared, Group):
        return {"description": f"{declared.title}.", "anyOf": [_table(declared.members), _AUTOMATIC]}
    reader = declared.reader
    schema: Schema = {"description": f"{declared.title}: {reader.accepts()}."}
    if declared.default not in (None, {}):
        schema["default"] = reader.write(declared.default)
    return schema | {"anyOf": _forms(reader) + ([] if reader.verbatim else [_AUTOMATIC])}


def _forms(reader: readers.Reader) -> list[Schema]:
    match reader:
        case readers.Measure(dimension=dimension) if dimension.bare is not None:
            least, most = (
                round(end / dimension.factors.get(dimension.bare, 1), 9) for end in (reader.least, reader.most)
            )
            return [{"type": "number", "minimum": least, "maximum": most}, _NUMERIC_TEXT]
        case readers.Measure():
            return [_NUMERIC_TEXT]
        case readers.Number():
            name = "integer" if reader.kind is int else "number"
            return [{"type": name, "minimum": reader.least, "maximum": reader.most}, _NUMERIC_TEXT]
        case readers.Flag():
            return [{"type": "boolean"}]
        case readers.Option():
            names = [str(name) for name in dict.fromkeys([*reader.options, *reader.aliases])]
            return [{"enum": [*names, *(int(name) for name in names if name.isdecimal())]}]
        case readers.Line():
            return [{"type": "string", "maxLength": readers.LONGEST_LINE}]
        case readers.Named():
            return [{"type": "object", "additionalProperties": {"anyOf": _forms(reader.each)}}]
        case readers.Records():
            return [{"type": "array", "maxItems": reader.most, "items": _table(reader.columns)}]
    return [{}]
