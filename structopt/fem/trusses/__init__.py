"""Pin-jointed bars under nodal loads, whose stiffness and loads are linear in their areas."""
