"""The table of the kinds of load."""

from structopt.loads import along_members, nodal, self_weight, settlement

LOADS = [
    self_weight.SELF_WEIGHT,
    nodal.NODAL,
    along_members.ON_MEMBERS,
    along_members.ON_GROUPS,
    settlement.SETTLEMENT,
]
