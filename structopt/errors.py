"""The errors a user can cause, and the wording they share."""

from collections.abc import Iterable
from difflib import get_close_matches

_MOST_CHOICES_LISTED = 12


class InputError(ValueError):
    """A model or argument that cannot be used. The message names the cause."""


class UnstableStructureError(InputError):
    """A structure that can move without straining a member."""


def suggestion(name: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest choice, or all if they are few."""
    known = list(choices)
    by_lower_case = {choice.lower(): choice for choice in known}
    # One number is no misspelling of another.
    nearest = [] if name.isdigit() else get_close_matches(name.lower(), by_lower_case, n=1, cutoff=0.7)
    if nearest:
        return f"; did you mean '{by_lower_case[nearest[0]]}'?"
    if 0 < len(known) <= _MOST_CHOICES_LISTED:
        return f"; choose from {', '.join(known)}"
    return ""
