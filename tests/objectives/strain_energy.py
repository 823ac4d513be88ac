"""A toy objective: the strain energy, which is half the work of the loads."""

from structopt.objectives.objective import TrussObjective


class StrainEnergy(TrussObjective):
    name = "strain_energy"
    unit = "{force}·{length}"

    def value(self, statics):
        return statics.compliance / 2

    def gradient(self, statics, sensitivity):
        return sensitivity.compliance_gradient() / 2
