"""The package's own exception and warnings."""

import warnings
from collections.abc import Iterable


class LimitError(MemoryError):
    """The work would need more memory than is allowed, or a sequence is too long."""

    __module__ = "mcseq"


class InputWarning(UserWarning):
    """The input was changed as it was read, or is probably not what was meant."""

    __module__ = "mcseq"


class LimitWarning(UserWarning):
    """The answer is valid, but more memory might have given a better one."""

    __module__ = "mcseq"


def warn(notes: Iterable[str]) -> None:
    """Warn at the line that called the caller."""
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=3)
