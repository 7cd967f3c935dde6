"""Declaring and reading the inputs of a kind.

A class of `Inputs` lists them once. That gives the typed constructor, the dotted names, the messages for bad values
and the design file. Reading an attribute gives a checked value in internal units; None means "choose it for me".
"""

import difflib
from collections.abc import Callable, Iterator, Mapping
from typing import Any, ClassVar, Generic, Self, TypeAlias, TypeVar, dataclass_transform, overload

from cadplugin.assemblies import readers
from cadplugin.calc.errors import InputError
from cadplugin.calc.units import Dimension, Quantity

Given: TypeAlias = float | str | bool | Quantity | Mapping[str, Any] | list[Any] | None
AUTOMATIC = "auto"  # as a value: back to the default, or to the program's own choice
_Value = TypeVar("_Value")
_Members = TypeVar("_Members", bound="Inputs")


class Input(Generic[_Value]):
    """One input. Make it with `measure`, `number`, `whole`, `flag`, `option`, `text`, `named` or `records`."""

    attribute: str

    def __init__(self, title: str, reader: readers.Reader, default: Given) -> None:
        self.title, self.reader = title, reader
        self.default = None if default is None else reader.read(default)

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.attribute = attribute

    @overload
    def __get__(self, inputs: None, owner: type) -> Self: ...
    @overload
    def __get__(self, inputs: "Inputs", owner: type) -> _Value: ...
    def __get__(self, inputs: "Inputs | None", owner: type) -> Any:
        if inputs is None:
            return self
        inputs._used.add(self.attribute)
        return inputs._given.get(self.attribute, self.default)

    def __set__(self, inputs: "Inputs", value: Given) -> None:
        raise AttributeError("inputs cannot be changed; make new ones")


class Group(Generic[_Members]):
    """Inputs that share the first word of their dotted names, such as `sun.teeth` and `sun.bore`."""

    attribute: str

    def __init__(self, title: str, members: type[_Members]) -> None:
        self.title, self.members = title, members

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.attribute = attribute

    @overload
    def __get__(self, inputs: None, owner: type) -> Self: ...
    @overload
    def __get__(self, inputs: "Inputs", owner: type) -> _Members: ...
    def __get__(self, inputs: "Inputs | None", owner: type) -> Any:
        return self if inputs is None else inputs._groups[self.attribute]

    def __set__(self, inputs: "Inputs", value: _Members | Mapping[str, Given]) -> None:
        raise AttributeError("inputs cannot be changed; make new ones")


class Setting:
    """An input together with its place and value in one set of inputs."""

    def __init__(self, name: str, titles: tuple[str, ...], declared: Input[Any], owner: "Inputs") -> None:
        self.name, self.titles, self.declared = name, titles, declared
        self.given = declared.attribute in owner._given
        self.used = declared.attribute in owner._used
        self.value = owner._given.get(declared.attribute, declared.default)


@dataclass_transform(kw_only_default=True)
class Inputs:
    """A set of inputs. Takes `sun={"teeth": 18}`, `sun_teeth=18` and `**{"sun.teeth": 18}` alike.

    It notes which inputs are read, so that one which changes nothing can be refused and left out of design files.
    """

    _declared: ClassVar[dict[str, Input[Any] | Group[Any]]] = {}

    def __init_subclass__(cls) -> None:
        own = {name: value for name, value in vars(cls).items() if isinstance(value, Input | Group)}
        inherited = {name: v for base in reversed(cls.__bases__) for name, v in getattr(base, "_declared", {}).items()}
        cls._declared = own | {name: value for name, value in inherited.items() if name not in own}

    def __init__(self, /, **given: Any) -> None:
        self._start("")
        self._take(given, "")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({written(self)})"

    def _start(self, prefix: str) -> None:
        self._prefix = prefix
        self._given: dict[str, Any] = {}
        self._used: set[str] = set()
        self._groups: dict[str, Inputs] = {}
        for name, declared in self._declared.items():
            if isinstance(declared, Group):
                self._groups[name] = object.__new__(declared.members)
                self._groups[name]._start(f"{prefix}{name}.")

    def _take(self, given: Mapping[str, Any], prefix: str) -> None:
        for key, value in given.items():
            name = f"{prefix}{key}"
            if found := self._find(name.replace(".", "_").lower()):
                found[0]._set(found[1], value)
            elif isinstance(value, Inputs | Mapping) and value:
                self._take(written(value) if isinstance(value, Inputs) else value, f"{name}.")
            elif name.partition(".")[0] in self._declared and (table := self._table(name.partition(".")[0])):
                self._set(table, {name.partition(".")[2]: value})
            else:
                self._take_whole_group(name, value)

    def _take_whole_group(self, name: str, given: Any) -> None:
        """An empty table says nothing about a group, and None or "auto" unpins all its members."""
        members = [setting.name for setting in settings(self) if setting.name.startswith(f"{name.lower()}.")]
        if members and _is_automatic(given):
            self._take(dict.fromkeys(members), "")
        elif not (members and isinstance(given, Mapping)):
            cause = "this is a group of inputs and takes no value itself" if members else "there is no such input"
            raise InputError(name, cause, self._suggestion(name.lower()))

    def _find(self, key: str) -> "tuple[Inputs, Input[Any]] | None":
        if isinstance(declared := self._declared.get(key), Input):
            return self, declared
        for name, group in self._groups.items():
            if key.startswith(f"{name}_") and (found := group._find(key[len(name) + 1 :])):
                return found
        return None

    def _table(self, name: str) -> Input[Any] | None:
        declared = self._declared[name]
        return declared if isinstance(declared, Input) and isinstance(declared.reader, readers.Named) else None

    def _set(self, declared: Input[Any], given: Any) -> None:
        if given is None or (_is_automatic(given) and not declared.reader.verbatim):
            self._given.pop(declared.attribute, None)
            return
        try:
            value = declared.reader.read(given)
        except InputError as error:  # from a row of `records`
            raise InputError(dotted(self, f"{declared.attribute}.{error.name}"), error.cause, error.remedy) from None
        except ValueError as error:
            raise InputError(dotted(self, declared.attribute), str(error), declared.reader.remedy(given)) from None
        if isinstance(declared.reader, readers.Named):
            value = self._given.get(declared.attribute, {}) | value
        self._given[declared.attribute] = value

    def _suggestion(self, name: str) -> str:
        names = [setting.name for setting in settings(self)]
        near = [known for known in names if known.startswith(f"{name}.")] or difflib.get_close_matches(name, names)
        near = near or [known for known in names if name and name in known]
        return f"Did you mean {' or '.join(near[:3])}?" if near else "`cadplugin new KIND` lists the inputs of a kind"


def _is_automatic(given: object) -> bool:
    return given is None or (isinstance(given, str) and given.strip().lower() == AUTOMATIC)


def dotted(inputs: Inputs, attribute: str) -> str:
    """The full dotted name of one of `inputs`, for a message."""
    return f"{inputs._prefix}{attribute}"


def withdrawn(*attributes: str) -> Callable[[type[_Members]], type[_Members]]:
    """Take inherited inputs away from a group's users. The machine that has the group will `supply` them."""

    def withdraw(members: type[_Members]) -> type[_Members]:
        members._declared = {name: each for name, each in members._declared.items() if name not in attributes}
        return members

    return withdraw


def supply(inputs: Inputs, **values: float) -> None:
    """Give the inputs that were `withdrawn` their values, in internal units."""
    inputs._given.update(values)


def settings(inputs: Inputs, titles: tuple[str, ...] = ()) -> Iterator[Setting]:
    """Every input in the order declared, those of the groups included. Looking at them here is not using them."""
    for name, declared in inputs._declared.items():
        if isinstance(declared, Group):
            yield from settings(inputs._groups[name], (*titles, declared.title))
        else:
            yield Setting(dotted(inputs, name), (*titles, declared.title), declared, inputs)


def written(inputs: Inputs) -> dict[str, Any]:
    """The inputs that were given, as a design file would hold them."""
    return {
        setting.name.removeprefix(inputs._prefix): setting.declared.reader.write(setting.value)
        for setting in settings(inputs)
        if setting.given
    }


def overridden(given: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """Inputs by dotted name, the `overrides` last. Overriding one member of a group leaves the others as they are."""
    later = dict(_flattened(overrides, ""))
    return {name: value for name, value in _flattened(given, "") if name not in later} | later


def _flattened(given: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in given.items():
        if isinstance(value, Mapping) and value:
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def measure(
    title: str, dimension: Dimension, default: Given = None, *, least: float, most: float, unit: str | None = None
) -> Input[Any]:
    """A quantity between `least` and `most`, in internal units. Files and reports show it in `unit`."""
    shown = unit if unit is not None else dimension.bare or dimension.unit
    return Input(title, readers.Measure(dimension, shown, least, most), default)


def number(title: str, default: float | None = None, *, least: float, most: float) -> Input[Any]:
    """A pure number."""
    return Input(title, readers.Number(float, least, most), default)


def whole(title: str, default: int | None = None, *, least: int, most: int) -> Input[Any]:
    """A count."""
    return Input(title, readers.Number(int, least, most), default)


def flag(title: str, default: bool | None = False) -> Input[Any]:
    """True or false."""
    return Input(title, readers.Flag(), default)


def option(
    title: str, options: Mapping[str, str], default: str | None = None, *, aliases: Mapping[str, str] | None = None
) -> Input[Any]:
    """One of the keys of `options`, in any letter case. Their values are the words for reports."""
    return Input(title, readers.Option(options, aliases or {}), default)


def text(title: str, default: str | None = None) -> Input[Any]:
    """A line of the user's own text."""
    return Input(title, readers.Line(), default)


def named(each: Input[Any]) -> Input[Any]:
    """Values under names of the user's choice, such as `prices.POM`. Reads as a dictionary. Not inside a group."""
    return Input(each.title, readers.Named(each.reader), {})


def records(title: str, row: type[Inputs], default: list[Any] | None = None, *, most: int) -> Input[Any]:
    """A list of tables, each with the inputs of `row`. Reads as a tuple of `row`."""
    return Input(title, readers.Records(lambda given: row(**given), written, most, row), default)
