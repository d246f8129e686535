"""Checks on arguments."""

import operator
import sys


def natural(name: str, number: int, *, least: int = 0, cap: int = sys.maxsize) -> int:
    """`number` as an int, which must be `least` or more.

    The native part takes no number above `cap`. A larger one would mean the same, so it is lowered.
    """
    number = operator.index(number)
    if number < least:
        raise ValueError(f"{name} must be {least} or more")
    return min(number, cap)
