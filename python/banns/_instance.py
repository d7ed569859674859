"""Instances, from dictionaries and arrays."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Self, Unpack

from . import _core
from ._core import InputError
from ._names import Directory, NumberRule, Pair, Rule, whole
from ._people import NOBODY, Traits, add_traits
from ._quotas import Quotas, add_quotas, with_supervised_places
from ._reading import Unused

if TYPE_CHECKING:
    from ._core import _People

Preferences = Mapping[Any, Iterable[Any]]


class Extras(Quotas, Traits, total=False):
    costs: Mapping[Pair, int] | None
    acquainted: Iterable[Pair] | None
    unlisted: str
    side_names: tuple[str, str]


class Instance:
    """Preferences and capacities. It never changes, and may be shared between threads.

    Names are any hashable objects, and results give the same objects back. Every constructor takes:

    capacities: by name, or in order for the second side, or one number for all of that side. A pair of
        mappings gives those of the first side and of the second.
    minimums: the fewest partners, given as capacities are.
    closable: the names of the places that may be empty instead, or True for all of the second side.
    supervisors: by name, each a dict of "places" on the second side, which rank by its "preferences", and
        optionally its "capacity" and "minimum". Those places need no list of their own.
    traits: for each trait, a dict from names to a value or a list of values; or a pair of such, by side.
    same, different: the traits in which partners, or those who share one, must be alike or must differ.
    friends: for some of the first side, those of it with whom they would like to share a place, best first.
    costs: by pair, for prefer="cost".
    acquainted: if given, only these pairs can block.
    unlisted: "last" ties everyone whom an agent leaves out at the end of its list; "last:NAME" on one side only.
    side_names: "first" and "second" unless given.
    """

    _native: _core.Instance
    _agents: tuple[Hashable, ...]
    _directory: Directory
    _forced: Sequence[NumberRule] = ()
    _forbidden: Sequence[NumberRule] = ()
    _people: "_People" = NOBODY
    _notes: Sequence[str] = ()
    _paths: Sequence[str] = ()

    unused: Sequence[Unused] = ()
    """The rows and columns of its tables that had no effect."""

    understood: str = ""
    """What was detected in a file, or what a generated instance's optimum means."""

    def __init__(self) -> None:
        raise TypeError("use Instance.pool, Instance.two_sided or banns.read")

    @classmethod
    def pool(cls, preferences: Preferences, **extras: Unpack[Extras]) -> Self:
        """One pool, from each agent's list, best first. An inner list is a tie."""
        return cls._from_lists([preferences], extras)

    @classmethod
    def two_sided(cls, first: Preferences, second: Preferences, **extras: Unpack[Extras]) -> Self:
        """Two sides, from each agent's list of the other side. An inner list is a tie."""
        if supervisors := extras.get("supervisors"):
            second = with_supervised_places(second, supervisors)
        return cls._from_lists([first, second], extras)

    @classmethod
    def from_choices(cls, first: Any, second: Any = None, **extras: Unpack[Extras]) -> Self:
        """From an integer array for each side. Row i has the choices of agent i, padded with -1 or masked."""
        import numpy as np

        arrays = [np.ma.asarray(side) for side in (first, second) if side is not None]
        if any(array.ndim != 2 or array.dtype.kind not in "iu" for array in arrays):
            raise InputError("choices are a two-dimensional array of integers; pad short lists with -1")

        def fill(builder: _core.NumberedBuilder) -> None:
            for side, array in enumerate(arrays):
                builder.add_choices(side, np.ma.filled(array.astype(np.int64, copy=False), -1))

        return cls._make([list(range(len(array))) for array in arrays], fill, extras)

    @classmethod
    def from_scores(
        cls,
        first: Any,
        second: Any = None,
        *,
        values: Literal["scores", "ranks"] = "scores",
        **extras: Unpack[Extras],
    ) -> Self:
        """From a matrix for each side, in which each row rates the columns. Equal values tie; 0, NaN and
        masked values are not listed. Agents are numbered from 0, or named by the labels of a pandas frame."""
        import numpy as np

        sides = [side for side in (first, second) if side is not None]
        names = [list(side.index if hasattr(side, "columns") else range(len(side))) for side in sides]

        def fill(builder: _core.NumberedBuilder) -> None:
            for side, matrix in enumerate(sides):
                if hasattr(matrix, "columns"):
                    if strangers := set(matrix.columns) - set(names[-1 - side]):
                        raise InputError(builder.unknown(min(map(str, strangers)), len(sides) - 1 - side))
                    matrix = matrix.reindex(columns=names[-1 - side]).to_numpy(np.float64, na_value=np.nan)
                array = np.ma.asarray(matrix, dtype=np.float64).filled(np.nan)
                if array.ndim != 2:
                    raise InputError("scores are a two-dimensional array; give one row for each agent")
                builder.add_values(side, array, values)

        return cls._make(names, fill, extras)

    @property
    def side_names(self) -> tuple[str, str] | None:
        """None for one pool."""
        return self._native.side_names

    @property
    def sides(self) -> tuple[tuple[Hashable, ...], ...]:
        """The agents of each side, or of the one pool."""
        split = self._native.first_side
        return (self._agents[:split], self._agents[split:]) if self.side_names else (self._agents,)

    @property
    def forced(self) -> list[Rule]:
        """The rules that came with a file or a recipe. They apply to every question."""
        return self._spell(self._forced)

    @property
    def forbidden(self) -> list[Rule]:
        return self._spell(self._forbidden)

    @property
    def warnings(self) -> list[str]:
        return [*self._notes, *self._native.warnings]

    def preferences(self, side: int = 0) -> dict[Any, list[Any]]:
        """The lists of one side, in the form that the constructors take."""
        names = self._agents
        return {
            name: [
                names[tie[0]] if len(tie) == 1 else [names[b] for b in tie]
                for tie in self._native.preferences(a)
            ]
            for name, a in self._directory.numbers[side].items()
        }

    def capacities(self, side: int = -1) -> dict[Any, int]:
        return {name: self._native.capacity(a) for name, a in self._directory.numbers[side].items()}

    def without(self, pairs: Iterable[Pair]) -> Self:
        """A copy with these pairs struck off the lists: they are neither matched nor block."""
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, _native=self._native.without(self._directory.pairs(pairs)))
        return other

    def __repr__(self) -> str:
        sizes = " and ".join(str(len(side)) for side in self.sides)
        rules = len(self._forced) + len(self._forbidden) + sum(map(len, self._people))
        return f"<banns.Instance: {sizes} agents, {self._native.acceptable_pairs} acceptable pairs, {rules} rules>"

    def __getstate__(self) -> dict[str, Any]:
        """Format 2 is format 1 with the lists as written, and the sides that have tails. Format 3 adds the
        rules about people."""
        tails = self._native.tails
        keywords = {"unlisted": "unacceptable"} if any(tails) else {}
        lists = _core.Question(
            "solve", self._native, self._agents, (), (), NOBODY, (), keywords, None
        ).format("json", False)
        rules = {"forced": list(self._forced), "forbidden": list(self._forbidden)}
        notes = {"notes": list(self._notes), "understood": self.understood, "unused": list(self.unused)}
        state = {"format": 1, "json": lists, "agents": self._agents, **rules, **notes}
        if any(tails):
            state |= {"format": 2, "tails": tails}
        return state | {"format": 3, "people": self._people} if any(self._people) else state

    def __setstate__(self, state: dict[str, Any]) -> None:
        core = _core.read([_core.Source.memory("pickle.json", state["json"])], {})[0]
        if tails := state.get("tails"):
            core = core.with_tail(None if all(tails) else tails.index(True))
        self._adopt(core, state["agents"])
        self._forced, self._forbidden = state["forced"], state["forbidden"]
        self._notes, self.understood = state["notes"], state["understood"]
        self.unused = state.get("unused", ())
        self._people = state.get("people", NOBODY)

    def _adopt(self, core: _core.Instance, agents: Sequence[Hashable]) -> None:
        self._native, self._agents = core, tuple(agents)
        spans = [range(core.first_side), range(core.first_side, len(agents))][: 2 if core.side_names else 1]
        self._directory = Directory([{agents[a]: a for a in span} for span in spans], core)

    def _spell(self, rules: Sequence[NumberRule]) -> list[Rule]:
        return [Rule(self._agents[a], self._agents[b], weight, hard) for a, b, weight, hard in rules]

    @classmethod
    def _from_lists(cls, sides: list[Preferences], extras: Extras) -> Self:
        lists: list[Any] = []
        for side in sides:
            if not hasattr(side, "values") or not callable(side.values):
                raise InputError(
                    "preferences are a dict from each name to its list; for tables, use read_frames"
                )
            lists += side.values()
        return cls._make([list(side) for side in sides], lambda builder: builder.add_lists(lists), extras)

    @classmethod
    def _make(
        cls, names: list[list[Any]], fill: Callable[[_core.NumberedBuilder], None], extras: Extras
    ) -> Self:
        if extras and (unknown := extras.keys() - Extras.__optional_keys__):
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        numbers: list[dict[Hashable, int]] = [{} for _ in names]
        side_names = extras.get("side_names", ("first", "second")) if len(names) == 2 else None
        builder = _core.NumberedBuilder(side_names, names, numbers)
        fill(builder)
        directory = Directory(numbers, builder)
        if extras:
            add_quotas(builder, extras, directory)
            add_traits(builder, extras, directory)
        costs, acquainted = extras.get("costs"), extras.get("acquainted")
        instance = object.__new__(cls)
        instance._native = directory.library = builder.finish(
            [(directory.pair(pair), whole(cost, "a cost")) for pair, cost in costs.items()] if costs else (),
            None if acquainted is None else directory.pairs(acquainted),
            {"unlisted": extras["unlisted"]} if "unlisted" in extras else {},
        )
        instance._agents = (*names[0], *names[1]) if side_names else tuple(names[0])
        instance._directory = directory
        return instance
