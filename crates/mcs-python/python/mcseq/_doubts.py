"""Warnings about a comparison that is legal, but probably not what was meant."""

from collections.abc import Iterator
from typing import Any

from . import _native
from ._inputs import describe, is_from_biopython
from ._kinds import printable
from ._records import Record


def doubts(values: list[Any], records: list[Record], unmatched: str) -> Iterator[str]:
    """The doubts about comparing texts. `values` is what the user gave, and became `records`."""
    if all(record.name for record in records):
        named = [(printable(record.name), record.sequence) for record in records]
        yield from _native.doubts(named, unmatched)
    # `read` folds case and drops gaps, and Biopython does neither. So one file gives two answers.
    if any(map(is_from_biopython, values)):
        yield from _about_case(values, records)
        yield from _about_gaps(values, records, unmatched)


def _about_case(values: list[Any], records: list[Record]) -> Iterator[str]:
    if all(record.sequence == record.sequence.lower() for record in records):
        return
    for index, (value, record) in enumerate(zip(values, records, strict=True)):
        # A record from `read` has lower case only if the user asked for it.
        is_meant = isinstance(value, Record) and not is_from_biopython(value)
        if not is_meant and record.sequence != record.sequence.upper():
            yield (
                f"{describe(index, record.name)} has lower case, as a soft-masked sequence does,"
                " and that does not match upper case. To ignore case, pass record.upper() for each"
                " record, or read the file with mcseq.read. To let case count, pass str(record.seq)"
            )
            return


def _about_gaps(values: list[Any], records: list[Record], unmatched: str) -> Iterator[str]:
    for gap in "-.":
        with_gap = [index for index, record in enumerate(records) if gap in record.sequence]
        can_match = len(with_gap) > 1 and gap not in unmatched
        index = next((index for index in with_gap if is_from_biopython(values[index])), None)
        if can_match and index is not None:
            yield (
                f"{describe(index, records[index].name)} has gaps, and they match as symbols. To"
                f' drop them, pass record.seq.replace("{gap}", "") or read the file with'
                f' mcseq.read. To keep the columns as positions, add unmatched="{gap}"'
            )
            return
