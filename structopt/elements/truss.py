"""A bar that is pinned at both ends and carries only axial force. Its weight acts at its nodes."""

from structopt.model.element import Element

TRUSS = Element("truss", noun="truss bar", bends=False)
