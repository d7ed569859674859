"""Instances from files, frames and recipes, and files from bytes."""

import json
import os
from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING, Any, Unpack

from . import _core
from ._core import InputError
from ._instance import Instance
from ._keywords import ReadOptions, Recipe
from ._names import Pair
from ._reading import Reading

if TYPE_CHECKING:
    from ._core import _Input

Path = str | os.PathLike[str]


def source(given: Any, name: str = "frame", title: str = "the frame") -> _core.Source:
    """A path, or a pandas frame. `name` serves for a frame's side, and `title` for messages."""
    if isinstance(given, str | bytes | os.PathLike):
        return _core.Source.file(os.fsencode(given))
    if not hasattr(given, "to_csv"):
        raise InputError(
            f"a path or a pandas frame belongs here, not a {type(given).__name__}; for dictionaries, use Instance.pool or Instance.two_sided"
        )
    is_matrix = list(given.index) == list(getattr(given, "columns", [None]))
    labelled = given.index.name is not None or given.index.dtype.kind != "i" or given.ndim == 1 or is_matrix
    return _core.Source.memory(f"{name}.csv", given.to_csv(index=labelled).encode()).called(title)


def _instance(found: "_Input", objects: Callable[[str], Hashable] = str) -> Instance:
    instance = object.__new__(Instance)
    core, instance._forced, instance._forbidden, instance._people = found[:4]
    instance._notes, instance.understood, unused = found[4:]
    if unused:
        instance.unused = json.loads(unused)["unused"]
    instance._adopt(core, [objects(name) for name in core.names()])
    return instance


def _opened(
    given: Sequence[Any], options: ReadOptions
) -> tuple[list[_core.Source], dict[str, Any], list[str]]:
    """The sources, the keywords with sources for their files, and the paths of all that are files."""
    keywords: dict[str, Any] = dict(options)
    rules = keywords.get("restrictions")
    rules = rules if isinstance(rules, list | tuple) else [] if rules is None else [rules]
    capacities = [] if keywords.get("capacities") is None else [keywords["capacities"]]
    keywords["restrictions"] = [source(each, "rules", "the frame of rules") for each in rules]
    keywords["capacities"] = (
        source(capacities[0], "capacities", "the frame of capacities") if capacities else None
    )
    tables = []
    for key, title in (("roster", "the frame of everyone"), ("rooms", "the frame of rooms")):
        if keywords.get(key) is not None:
            tables.append(keywords[key])
            keywords[key] = source(keywords[key], key, title)
    names = ["first", "second", *(f"table{k + 1}" for k in range(2, len(given)))]
    sources = [
        source(each, name, f"the {name} frame" if len(given) > 1 else "the frame")
        for each, name in zip(given, names, strict=False)
    ]
    files = [each for each in (*given, *rules, *capacities, *tables) if not hasattr(each, "to_csv")]
    return sources, keywords, [os.path.realpath(path) for path in files]


def _read(given: list[Any], options: ReadOptions, objects: Callable[[str], Hashable] = str) -> Instance:
    sources, keywords, paths = _opened(given, options)
    instance = _instance(_core.read(sources, keywords), objects)
    instance._paths = paths
    return instance


def read(path: Path, second: Path | None = None, *more: Path, **options: Unpack[ReadOptions]) -> Instance:
    """An instance from any file that the command line reads, from one for each side, or from several tables."""
    return _read([path] if second is None else [path, second, *more], options)


def inspect(*tables: Any, **options: Unpack[ReadOptions]) -> Reading:
    """How each sheet and column of these files or frames is read, even where `read` would stop to ask."""
    sources, keywords, _ = _opened(tables, options)
    text, words = _core.inspect(sources, keywords)
    fields = json.loads(text)
    del fields["format"]
    return Reading(**fields, _words=words)


def _with_agents_in_rows(frame: Any, headings: set[str]) -> Any:
    """`DataFrame(preferences)` has a column for each agent, which shows by its cells being headings."""
    if (
        frame.empty
        or frame.index.dtype.kind != "i"
        or not (frame.isin(headings) | frame.isna()).all(axis=None)
    ):
        return frame
    choices = [f"Choice {k + 1}" for k in range(len(frame))]
    return frame.T.set_axis(choices, axis="columns").rename_axis("Name")


def read_frames(first: Any, second: Any = None, **options: Unpack[ReadOptions]) -> Instance:
    """An instance from pandas frames in any layout of a table. Capacities and rules may be frames too."""
    frames = [first] if second is None else [first, second]
    objects: dict[str, Hashable] = {}
    for frame in frames:
        cells = (
            value
            for _, column in frame.items()
            if column.dtype.kind != "f"
            for value in column.unique().tolist()
        )
        for value in (*cells, *frame.columns, *frame.index):
            objects.setdefault(str(value), value)
    headings = {heading for frame in frames for heading in frame.columns if isinstance(heading, str)}
    frames = [_with_agents_in_rows(frame, headings) for frame in frames]
    return _read(frames, options, lambda name: objects.get(name, name))


def read_matching(path: Path, instance: Instance) -> list[Pair]:
    """A result that Banns wrote, a JSON list of pairs, or a table of two columns."""
    numbers = _core.read_matching(source(path), instance._native, False)
    return [(instance._agents[a], instance._agents[b]) for a, b in numbers]


def generate(family: str, **recipe: Unpack[Recipe]) -> Instance:
    """A random market, or one of the paper's constructions; the same on every platform for a seed."""
    keywords: dict[str, Any] = dict(recipe)
    if keywords.get("source") is not None:
        keywords["source"] = source(keywords["source"])
    return _instance(_core.generate(family, keywords))


def protect_inputs(path: Path, inputs: Sequence[str]) -> None:
    if os.path.realpath(path) in inputs:
        raise InputError(
            f"{os.fspath(path)}: this is also an input, and is never overwritten; give another name"
        )


def write(path: Path, question: _core.Question, of_result: bool, inputs: Sequence[str]) -> None:
    protect_inputs(path, inputs)
    kind = os.path.splitext(path)[1].lstrip(".").lower()
    _core.write_file(os.fsencode(path), question.format(kind, of_result))
