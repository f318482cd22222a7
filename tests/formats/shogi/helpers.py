"""What the tests of KIF and of its diagrams share."""

import feen

KINGS = "4k4/9/9/9/9/9/9/9/4K4"
LOWER_HALF = "9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL"


def board(position=KINGS + " b - 1", **options):
    """The diagram with no hands and no turn."""
    lines = feen.convert(position, "bod", **options).text.split("\n")
    return "".join(line + "\n" for line in lines if line[0] in "+|")


def written(text, format="kif", **options):
    return feen.convert(text, format, moves=True, **options).text
