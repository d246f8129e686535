"""Anchors: the matches on which the long MCSs of two sequences agree."""

from typing import Any, TypedDict

from . import _native
from ._kinds import Kind


class Run(TypedDict):
    """Anchors that follow each other in both inputs. Positions are from 1, and inclusive."""

    start1: int
    end1: int
    start2: int
    end2: int
    length: int
    share: float
    sequence: Any


class Anchors(list[Run]):
    """The runs of anchors, as rows for `pandas.DataFrame`. A notebook draws them as a dot plot."""

    weighed: int
    """The number of MCSs that the shares are of."""
    svg: str

    def _repr_svg_(self) -> str:
        return self.svg


class AnchorQuestions:
    """The methods of `MCS` that are about anchors."""

    __slots__ = ("_kind", "_set")

    _kind: Kind
    _set: _native.Set

    def anchors(self, min_share: float = 0.9) -> Anchors:
        """The matches that at least `min_share` of the long MCSs of two inputs agree on.

        The long MCSs are those of `within`, `longest` or `min_len`, and else those within 3.

        >>> from mcseq import MCS
        >>> MCS(["acabba", "cbabcc"]).within(1).anchors(0.5)[0]["share"]
        0.75
        """
        answer = _native.anchors(self._set, {"min_share": min_share})
        anchors = Anchors(
            Run(
                start1=a,
                end1=b,
                start2=c,
                end2=d,
                length=n,
                share=share,
                sequence=self._kind.decode(symbols),
            )
            for a, b, c, d, n, share, symbols in answer["runs"]
        )
        anchors.weighed, anchors.svg = answer["weighed"], answer["svg"]
        return anchors
