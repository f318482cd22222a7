"""Makruk, Thai chess."""

from feen._games.game import Game

MAKRUK = Game(
    title="Siamese (makruk)",
    style="S",
    sides=("White", "Black"),
    pieces={"K": "khun", "M": "met", "S": "khon", "N": "ma", "R": "ruea", "P": "bia", "+P": "promoted bia"},
    starts={"makruk": ("Makruk", "rnsmk^snr/8/pppppppp/8/8/PPPPPPPP/8/RNSK^MSNR / S/s")},
)
