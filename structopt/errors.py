"""The errors a user can cause, and the wording they share."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

_MOST_CHOICES_LISTED = 12
_MOST_FAULTS_LISTED = 50
_MOST_COMPARED = 1000
_MOST_NAMES_LISTED = 5


class InputError(ValueError):
    """A model or argument that cannot be used. The message names the cause."""


class UnstableStructureError(InputError):
    """A structure that can move without straining a member."""


def all_at_once(faults: list[str]) -> InputError:
    faults = list(dict.fromkeys(faults))
    more = [f"and {len(faults) - _MOST_FAULTS_LISTED:,} more"] * (len(faults) > _MOST_FAULTS_LISTED)
    return InputError("\n".join(faults[:_MOST_FAULTS_LISTED] + more))


def listed(names: list[str]) -> str:
    """Returns the first few names, joined by commas."""
    return ", ".join(names[:_MOST_NAMES_LISTED]) + (", …" if names[_MOST_NAMES_LISTED:] else "")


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


def undefined(kind: str, name: str, choices: Collection[str]) -> str:
    # Comparing with each of thousands of names, for each of thousands of faults, would take hours.
    hint = suggestion(name, choices) if len(choices) <= _MOST_COMPARED else ""
    return f"{kind} '{name}' is not defined{hint}"
