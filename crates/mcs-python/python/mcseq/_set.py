"""The set of MCSs."""

from __future__ import annotations

import dataclasses
import math
import operator
import secrets
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Generic, Literal, TypeVar, overload

from . import _native
from ._anchors import AnchorQuestions
from ._answers import Found, Graph, Group, Histogram, Positions, Stats, Verdict
from ._doubts import doubts
from ._errors import warn
from ._inputs import as_input, as_record, names_and_values
from ._kinds import TEXT, kind_of, printable
from ._records import Record

S = TypeVar("S")
T = TypeVar("T")
Progress = Callable[[str, int, int], object]
Algorithm = Literal["auto", "enum331", "enum221", "enum211", "conte"]


class MCS(AnchorQuestions, Generic[S]):
    """The maximal common subsequences of two or more sequences, or those that pass some filters.

    Making and narrowing a set do no real work. Each question does the least that answers it, and
    an index that can serve again is kept. Results are of the kind of the inputs.

    >>> s = MCS(["acbcded", "edeabcb"])
    >>> s.count(), list(s.longest())
    (4, ['abc', 'acb'])
    >>> list(MCS([["to", "be", "or"], ["be", "or", "not"]]))
    [['be', 'or']]

    `unmatched` has symbols that match nothing, such as "N". `threads` defaults to all cores, and
    `max_memory`, in bytes or as in "8G", to three quarters of what is available. `progress` is
    called now and then with a task, the work done and the work in all. If it raises, the work ends.
    """

    __slots__ = ("_filters", "_inputs", "_settings")

    @overload
    def __init__(
        self: MCS[str],
        sequences: Mapping[Any, str],
        *,
        unmatched: str | None = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: MCS[Any],
        sequences: Mapping[Any, Any],
        *,
        unmatched: Any = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: MCS[str],
        sequences: Iterable[str],
        *,
        unmatched: str | None = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: MCS[bytes],
        sequences: Iterable[bytes],
        *,
        unmatched: bytes | None = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: MCS[list[T]],
        sequences: Iterable[list[T] | tuple[T, ...]],
        *,
        unmatched: Sequence[T] | None = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: MCS[Any],
        sequences: Iterable[Any],
        *,
        unmatched: Any = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None: ...
    def __init__(
        self,
        sequences: Iterable[Any],
        *,
        unmatched: Any = None,
        threads: int | None = None,
        max_memory: int | str | None = None,
        progress: Progress | None = None,
    ) -> None:
        if threads is not None:
            threads = _natural("threads", threads, least=1)
        memory = None if max_memory is None else str(max_memory)
        self._settings = (threads, memory)
        self._filters: tuple[tuple[str, Any], ...] = ()
        # People call this in loops on two short strings, which need no conversion.
        if (
            (type(sequences) is list or type(sequences) is tuple)
            and len(sequences) == 2
            and type(sequences[0]) is type(sequences[1]) is str
        ):
            self._inputs, self._kind = list(sequences), TEXT
            self._set = _native.Set(sequences, threads, memory, progress)
        else:
            given = names_and_values(sequences)
            self._inputs = [as_input(index, *entry) for index, entry in enumerate(given)]
            self._make_native_set(progress)
            if self._kind is TEXT:
                symbols = "" if unmatched is None else TEXT.encode(unmatched)
                warn(doubts([value for _, value in given], self._inputs, symbols))
        if unmatched is not None:
            narrowed = self._narrowed("unmatched", self._kind.encode(unmatched))
            self._set, self._filters = narrowed._set, narrowed._filters

    def longest(self) -> MCS[S]:
        """Only the longest common subsequences (LCSs)."""
        return self._narrowed("longest", None)

    def within(self, slack: int) -> MCS[S]:
        """Only the MCSs at most `slack` shorter than an LCS. For two inputs these are very cheap.

        >>> list(MCS(["acabba", "cbabcc"]).within(0))
        ['cab', 'cba', 'cbb']
        """
        return self._narrowed("within", _natural("slack", slack))

    def quasi(self) -> MCS[S]:
        """Only the longest MCSs that are no LCS. There may be none."""
        return self._narrowed("quasi", None)

    def shortest(self) -> MCS[S]:
        """Only the MCSs that no other is shorter than."""
        return self._narrowed("shortest", None)

    def stable(self) -> MCS[S]:
        """Only the MCSs with the most symbols that have one possible place. For two inputs."""
        return self._narrowed("stable", None)

    def min_len(self, length: int) -> MCS[S]:
        """Only the MCSs with at least `length` symbols."""
        return self._narrowed("min_len", _natural("length", length))

    def max_len(self, length: int) -> MCS[S]:
        """Only the MCSs with at most `length` symbols."""
        return self._narrowed("max_len", _natural("length", length))

    def prefix(self, prefix: S) -> MCS[S]:
        """Only the MCSs that start with `prefix`."""
        return self._narrowed("prefix", self._kind.encode(prefix))

    def after(self, bound: S) -> MCS[S]:
        """Only the MCSs that sort after `bound`. It resumes within a shard."""
        return self._narrowed("after", self._kind.encode(bound))

    def shard(self, number: int, parts: int) -> MCS[S]:
        """One of `parts` equal parts, counted from 1, of what the filters and the prefix leave.

        >>> list(MCS(["acbcded", "edeabcb"]).shard(2, 2))
        ['de', 'ed']
        """
        return self._narrowed("shard", f"{number}/{parts}")

    def count(self) -> int:
        """The exact number of MCSs."""
        return self._set.count()

    def count_log10(self) -> float:
        """The decimal logarithm of the count, and minus infinity for none."""
        return self._set.count_log10()

    def stats(self, *, long_only: bool = False) -> Stats:
        """The count and the extremes of length. `long_only` leaves out the dear count and shortest.

        >>> MCS(["acabba", "cbabcc"]).stats().quasi
        Group(length=2, count=1)
        """
        return _stats(self._set.stats(long_only))

    def stable_symbols(self) -> int:
        """The most symbols with only one possible place that any MCS has. For two inputs."""
        return self._set.stable_symbols()

    def histogram(self) -> Histogram[int]:
        """The exact number of MCSs of each length."""
        histogram = Histogram(self._set.histogram())
        logs = [(length, math.log10(count)) for length, count in histogram.items()]
        histogram.svg = self._set.histogram_svg(logs)
        return histogram

    def histogram_log10(self) -> Histogram[float]:
        """The decimal logarithm of the number of each length, which costs far less."""
        histogram = Histogram(self._set.histogram_log10())
        histogram.svg = self._set.histogram_svg(list(histogram.items()))
        return histogram

    def pairs(
        self, *, long_only: bool = False, shard: tuple[int, int] = (1, 1)
    ) -> list[dict[str, Any]]:
        """A row for each pair of the inputs, with the columns of `mcs stats --pairs`.

        >>> [row["longest_length"] for row in MCS(["abc", "acb", "cba"]).pairs()]
        [2, 1, 2]
        """
        records, rows = self._records(), []
        for indices, summary in self._set.pairs(long_only, f"{shard[0]}/{shard[1]}"):
            (first, second), stats = (records[index] for index in indices), _stats(summary)
            row: dict[str, Any] = {"name1": first.name, "name2": second.name}
            row |= {"length1": len(first), "length2": len(second)}
            if stats.count is not None:
                row["log10_count"] = math.log10(stats.count) if stats.count else -math.inf
            for name in ("shortest", "longest", "quasi")[long_only:]:
                group = getattr(stats, name)
                row[f"{name}_length"] = group.length if group else None
                row[f"{name}_count"] = group.count if group else 0
            rows.append(row)
        return rows

    def iter(self, *, algorithm: Algorithm = "auto") -> Iterator[S]:
        """The MCSs in order, made as they are needed. The paper's algorithms take no filter."""
        return self._set.listing(algorithm, self._kind.items)

    def sample(self, n: int = 1, *, seed: int | None = None) -> list[S]:
        """`n` uniform draws with replacement. A seed draws what it draws in `mcs sample`."""
        if seed is not None and not 0 <= seed < 1 << 64:
            raise ValueError("seed must be from 0 to 2**64 - 1")
        if seed is None:
            seed = secrets.randbits(64)
        return list(self._set.sample(_natural("n", n), seed, self._kind.items))

    def select(self, rank: int) -> S:
        """The MCS of a rank, counted from 0, or from the end if negative. Raises IndexError."""
        rank = operator.index(rank)
        if rank < 0:
            rank += self.count()
        mcs = None
        if rank >= 0:
            mcs = self._set.select(rank.to_bytes(rank.bit_length() // 8 + 1, "little"))
        if mcs is None:
            raise IndexError("the set has no MCS of that rank")
        return self._decode(mcs)

    def rank(self, mcs: S) -> int:
        """The rank of `mcs`, counted from 0. Raises ValueError if the set does not have it."""
        rank = self._set.rank(self._kind.encode(mcs))
        if rank is None:
            raise ValueError("the set does not have that sequence")
        return rank

    def graph(
        self, *, kind: Literal["index", "all-mcs"] = "index", edges: bool = False
    ) -> Graph[S]:
        """The size of the minimal index or the paper's graph, and with `edges` the graph itself.

        >>> MCS(["ab", "ab"]).graph(edges=True)
        Graph(node_count=4, edge_count=3, symbols='ab', edges=[(0, 1), (1, 2), (2, 3)])
        """
        if kind not in ("index", "all-mcs"):
            raise ValueError("expected the kind index or all-mcs")
        node_count, edge_count, symbols, links = self._set.graph(kind == "all-mcs", edges)
        return Graph(node_count, edge_count, self._decode(symbols), links)

    def find(self, effort: int = 1) -> S:
        """One long MCS: an LCS of two inputs, and of more the best found. No filter applies.

        The search takes about a second for each unit of `effort`, and is the same on any machine.
        """
        return self._decode(self._set.find(effort if effort == 1 else _effort(effort))[0])

    def search(self, effort: int = 1) -> Found[S]:
        """What `find` finds, with a bound on the length of any MCS.

        >>> MCS(["GATTACA", "TAGATCA", "GTATCGA"]).search()
        Found(mcs='GATCA', upper_bound=5)
        """
        mcs, upper_bound = self._set.find(_effort(effort))
        return Found(self._decode(mcs), upper_bound)

    def extend(self, containing: S | None = None) -> S:
        """One MCS, found greedily, that has `containing` as a subsequence. No filter applies."""
        seed = self._kind.base() if containing is None else containing
        return self._decode(self._set.extend(self._kind.encode(seed)))

    def check(self, candidate: S) -> Verdict[S]:
        """Whether `candidate` is an MCS of the inputs, and if not, why. No filter applies.

        >>> MCS(["acbcded", "edeabcb"]).check("ab")
        Verdict(lacking=None, at=1, insertion='c')
        """
        lacking, at, insertion = self._set.check(self._kind.encode(candidate))
        return Verdict(lacking, at, None if insertion is None else self._decode(insertion))

    def positions(self, common: S) -> Positions:
        """Where a common subsequence can lie in each input."""
        return Positions(*self._set.positions(self._kind.encode(common)))

    def template(self, common: S, *, separator: str | None = None) -> str:
        """A common subsequence with `*` where the inputs differ. Lists are joined by spaces.

        >>> MCS(["id=7;ok", "id=12;ok"]).template("id=;ok")
        'id=*;ok'
        """
        words = self._kind.words()
        if separator is None:
            separator = "" if words is None else " "
        return self._set.template(self._kind.encode(common), words, printable(separator))

    def align(self, common: S, *, width: int = 80, color: bool = False) -> str:
        """The inputs under each other, with a common subsequence marked."""
        encoded = self._kind.encode(common)
        return self._set.align(encoded, self._kind.words(), _natural("width", width), color)

    def __iter__(self) -> Iterator[S]:
        return self.iter()

    def __getitem__(self, rank: int) -> S:
        return self.select(rank)

    def __contains__(self, mcs: object) -> bool:
        return self._set.contains(self._kind.encode(mcs))

    def __bool__(self) -> bool:
        """Whether any MCS passes. It is instant unless the filters might leave none."""
        return not self._set.is_empty()

    def __repr__(self) -> str:
        lengths = ", ".join(str(len(value)) for value in self._inputs[:5])
        more = ", ..." if len(self._inputs) > 5 else ""
        shown = (
            f"{name}({value})" if isinstance(value, int) else name for name, value in self._filters
        )
        return (
            f"<MCS of sequences of length {lengths}{more}{''.join(f', {name}' for name in shown)}>"
        )

    def __getstate__(self) -> tuple[Any, ...]:
        return self._inputs, self._settings, self._filters

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._inputs, self._settings, self._filters = state
        self._make_native_set(progress=None)
        for name, argument in self._filters:
            self._set = self._set.narrowed(name, argument)

    def _make_native_set(self, progress: Progress | None) -> None:
        records = self._records()
        self._kind = kind_of([record.sequence for record in records])
        encoded = [self._kind.encode(record.sequence) for record in records]
        labels = [(printable(record.name), record.offset) for record in records]
        threads, memory = self._settings
        self._set = _native.Set(encoded, threads, memory, progress).labelled(labels)

    def _records(self) -> list[Record]:
        """The inputs, each with a name."""
        records = (r if isinstance(r, Record) else as_record(r) for r in self._inputs)
        return [
            record if record.name else dataclasses.replace(record, name=f"sequence{number}")
            for number, record in enumerate(records, 1)
        ]

    def _narrowed(self, name: str, argument: object) -> MCS[S]:
        other: MCS[S] = object.__new__(type(self))
        other._inputs, other._kind, other._settings = self._inputs, self._kind, self._settings
        other._set = self._set.narrowed(name, argument)
        other._filters = (*self._filters, (name, argument))
        return other

    def _decode(self, sequence: Any) -> S:
        decoded: S = self._kind.decode(sequence)
        return decoded


def _natural(name: str, number: int, least: int = 0) -> int:
    """Numbers too large for the native part mean the same as the largest that it takes."""
    if operator.index(number) < least:
        raise ValueError(f"{name} must be {least} or more")
    return min(operator.index(number), sys.maxsize)


def _effort(effort: int) -> int:
    return min(_natural("effort", effort, least=1), 2**32 - 1)


def _stats(summary: tuple[int | None, list[tuple[int, int] | None]]) -> Stats:
    count, groups = summary
    return Stats(count, *(Group(*group) if group else None for group in groups))
