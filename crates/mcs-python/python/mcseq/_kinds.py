"""The user's sequences as the native part takes them, and back: str, bytes or lists of numbers."""

from bisect import bisect_left
from itertools import chain, groupby, pairwise
from typing import Any

from ._records import Record


def as_record(value: Any) -> Record:
    """Take the sequence out of whatever holds it. One with no name gets an empty one."""
    if isinstance(value, Record):
        return Record(value.name, as_record(value.sequence).sequence, value.offset)
    if isinstance(value, str | bytes | list | tuple):
        return Record("", list(value) if isinstance(value, list | tuple) else value)
    if isinstance(value, bytearray | memoryview):
        return Record("", bytes(value))
    # Biopython is no dependency, so its classes are known by their shape.
    if hasattr(value, "seq") and hasattr(value, "id"):
        return Record(str(value.id), as_record(value.seq).sequence)
    if hasattr(value, "reverse_complement"):
        return Record("", str(value))
    raise TypeError(f"expected a str, bytes, list, tuple or record, not {type(value).__name__}")


class Kind:
    """The kind that all sequences of a set have. Native code takes str and bytes as they are."""

    def __init__(self, base: type) -> None:
        self.base = base

    def encode(self, value: Any) -> Any:
        sequence = as_record(value).sequence
        if not isinstance(sequence, self.base):
            raise TypeError(f"cannot mix {self.base.__name__} and {type(sequence).__name__}")
        return sequence

    def decode(self, sequence: Any) -> Any:
        return sequence

    def words(self) -> dict[int, str] | None:
        """The text of each number, if the symbols are numbers."""
        return None


class Values(Kind):
    """Lists of ordered values. That of rank r is 2r + 1, which leaves even numbers for others."""

    def __init__(self, sequences: list[Any]) -> None:
        super().__init__(list)
        self.values = [value for value, _ in groupby(sorted(chain.from_iterable(sequences)))]
        is_ordered = all(a < b for a, b in pairwise(self.values))
        if not is_ordered or any(value != value for value in self.values):
            raise ValueError("the values must have a total order, which NaN and sets do not")

    def encode(self, value: Any) -> list[int]:
        return [self._number(item) for item in super().encode(value)]

    def decode(self, sequence: Any) -> list[Any]:
        return [self.values[number // 2] for number in sequence]

    def words(self) -> dict[int, str]:
        return {2 * rank + 1: str(value) for rank, value in enumerate(self.values)}

    def _number(self, item: Any) -> int:
        rank = bisect_left(self.values, item)
        return 2 * rank + (rank < len(self.values) and bool(self.values[rank] == item))


TEXT = Kind(str)


def kind_of(sequences: list[Any]) -> Kind:
    """The kind of the first of `sequences`. Encoding fails on those of another."""
    if all(isinstance(sequence, list) for sequence in sequences):
        return Values(sequences)
    first = sequences[0]
    return TEXT if isinstance(first, str) else Kind(bytes if isinstance(first, bytes) else list)
