"""The errors a user can cause, and the wording they share."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

_MAX_CHOICES_LISTED = 12
_MAX_FAULTS_LISTED = 50
_MAX_NAMES_COMPARED = 1000
_MAX_NAMES_LISTED = 5
_MIN_SIMILARITY = 0.7  # of a name to its misspelling, by difflib's ratio


class InputError(ValueError):
    """A model or argument that cannot be used. The message names the cause."""


class UnstableStructureError(InputError):
    """A structure that can move without straining a member."""


def all_at_once(faults: list[str]) -> InputError:
    """Returns one error that lists the distinct faults, each on a line of its own."""
    distinct = list(dict.fromkeys(faults))
    lines = distinct[:_MAX_FAULTS_LISTED]
    if len(distinct) > len(lines):
        lines.append(f"and {len(distinct) - len(lines):,} more")
    return InputError("\n".join(lines))


def listed(names: list[str]) -> str:
    """Returns the first few names, joined by commas."""
    return ", ".join(names[:_MAX_NAMES_LISTED]) + (", …" if names[_MAX_NAMES_LISTED:] else "")


def suggestion(name: str, choices: Iterable[str]) -> str:
    """Returns the end of a message about an unknown name: the nearest choice, or all if they are few."""
    known = list(choices)
    by_lower_case = {choice.lower(): choice for choice in known}
    # One number is no misspelling of another.
    nearest = (
        [] if name.isdigit() else get_close_matches(name.lower(), by_lower_case, n=1, cutoff=_MIN_SIMILARITY)
    )
    if nearest:
        return f"; did you mean '{by_lower_case[nearest[0]]}'?"
    if 0 < len(known) <= _MAX_CHOICES_LISTED:
        return f"; choose from {', '.join(known)}"
    return ""


def undefined(kind: str, name: str, choices: Collection[str]) -> str:
    """Returns the message for a name that is not among the `choices`."""
    # Comparing with each of thousands of names, for each of thousands of faults, would take hours.
    hint = suggestion(name, choices) if len(choices) <= _MAX_NAMES_COMPARED else ""
    return f"{kind} '{name}' is not defined{hint}"
