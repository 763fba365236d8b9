"""What each source's checks are of, and where any value that stands in for its print came from."""

SUBJECTS = {
    "nakai1986": "Portals of thin-walled boxes: the paper's analyses, and its five tests",
    "numabe2001": "Elastic buckling of frames tied to a core wall",
    "sawaki": "Elastic buckling of semi-rigid frames",
    "choi2009": "Our reconstruction of the fictitious axial force, on an example of our own",
    "wakabayashi1965": "Buckling lengths, Muto's limits, Tokyo Station, and the damping of portals",
    "wakabayashi1965_portals": "The trends that he states for his miniature portals",
    "vogel1985": "Collapse of two calibration frames",
    "lee": "An elastic limit point, with large rotations",
    "sato2016": "Tests of square tubes as beam-columns",
    "shell": "Piers whose plates buckle, against a shell model's curves, which were in our fit",
    "specimens": "Tests of box and I beam-columns. The cantilevers among them were in our fit",
}
FITTED = ("shell", "specimens")  # the law of buckling plates takes its constants from these

NOT_PUBLISHED = (
    "A recomputed value is not the authors'. It was computed for this project from the paper's inputs, by a "
    "separate program that the package does not hold, so it is a second calculation and no outside check."
)
# The values, and their origin.
RECOMPUTED = {
    "nakai1986": (
        "Tables 4 and 6, strengths",
        "A converged fibre analysis of one column, with axial shortening. It takes the same residual stress "
        "as ours, which was chosen to give Table 6 because the paper's figure of it is lost.",
    ),
    "numabe2001": (
        "Tables 1 to 3, where misprinted or illegible",
        "A second solution of the paper's equations, with the same reconstruction of ρ as ours.",
    ),
    "sawaki": (
        "Tables 1 to 3, where misprinted or unverifiable",
        "A second solution of the paper's equations. The frames of Table 3 are inferred from the table.",
    ),
    "wakabayashi1965": (
        "Fig. 3 and Table 1, where misprinted or unverifiable",
        "A second calculation from the printed inputs.",
    ),
    "choi2009": ("Every value", "A second calculation of our own reconstruction. None is from the paper."),
}
