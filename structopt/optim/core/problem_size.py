"""What counts as a large problem, and what is too large for a method that keeps dense matrices."""

from structopt.errors import InputError

# Beyond either of these, a dense subproblem takes longer than a sparse method's whole run.
_MOST_VARIABLES = 400
_MOST_ENTRIES = 5e7
# Of one matrix. A dense method holds several.
_MOST_BYTES = 1e9


def is_large(variables: int, constraints: int) -> bool:
    return variables > _MOST_VARIABLES or variables * constraints > _MOST_ENTRIES


def fits_densely(variables: int, constraints: int) -> bool:
    return 8 * variables * (variables + constraints) <= _MOST_BYTES


def refuse_dense(what: str, variables: int, constraints: int, remedy: str) -> None:
    if not fits_densely(variables, constraints):
        need = f"{8e-9 * variables * (variables + constraints):,.1f} GB"
        raise InputError(
            f"{what} needs dense matrices, of {need} each for {variables:,} variables "
            f"and {constraints:,} constraints; {remedy}"
        )
