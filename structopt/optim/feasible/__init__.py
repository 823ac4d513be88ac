"""The methods of feasible directions: `mfd`, `mmfd` and `grg`."""
