"""The empty board: one layer's surface, lines and labels. A square is 100 units wide."""

from dataclasses import dataclass

from feen._games import Pairing
from feen._notation.coordinates import file_name, layer_name
from feen._notation.limits import Shape, extents
from feen._render.faces import SANS

SQUARE = 100
_LINE = "#6b4f24"
_MOST_LABELS = (
    800  # Beyond this, as on hundreds of wide layers, labels would outweigh the rest of the picture.
)


@dataclass(frozen=True)
class Board:
    shape: Shape
    pairing: Pairing
    flipped: bool
    coordinates: bool = True
    # Whether a game's own labels stand alone, without the CELL ones.
    plain: bool = False

    @property
    def margins(self) -> tuple[int, int, int, int]:
        """The room around a layer's squares: top, right, bottom and left."""
        if not self.coordinates:
            return 70 if len(self.shape) == 3 else 4, 4, 4, 4
        if len(self.shape) == 3:
            return 70, 4, 50, 50 + 20 * (self.shape[1] > 9)
        if self.plain and self._own_labels:
            return 40, 40, 4, 4
        far = 40 if self._own_labels else 4
        return far, far, 40, 4 if len(self.shape) == 1 else 20 + 16 * len(str(self.shape[0]))

    @property
    def size(self) -> tuple[int, int]:
        """A layer's width and height, margins included."""
        top, right, bottom, left = self.margins
        _, ranks, files = extents(self.shape)
        return left + files * SQUARE + right, top + ranks * SQUARE + bottom

    def corner(self, rank: int, file: int) -> tuple[int, int]:
        """The top left corner of a square, from the top left corner of the squares."""
        _, ranks, files = extents(self.shape)
        column, row = (files - 1 - file, rank) if self.flipped else (file, ranks - 1 - rank)
        return column * SQUARE, row * SQUARE

    def layer(self, layer: int) -> str:
        """Drawn with the squares starting at 0, 0 and the labels, in `currentColor`, around them."""
        games = self.pairing.first, self.pairing.second
        if any(game.board == "chequered" for game in games):
            surface = self._chequers(layer)
        else:
            surface = self._ruled(on_lines=self.pairing.shared.board == "lines" and len(self.shape) > 1)
        return surface + self._labels(layer)

    @property
    def _own_labels(self) -> tuple[str, str] | None:
        labels = self.pairing.shared.edge_labels
        return labels if labels and self.shape == (len(labels[1]), len(labels[0])) else None

    def _surface(self, fill: str) -> str:
        _, ranks, files = extents(self.shape)
        return f'<rect width="{files * SQUARE}" height="{ranks * SQUARE}" fill="{fill}"/>'

    def _chequers(self, layer: int) -> str:
        # Each rank is one dashed line, so the drawing grows with the side of the board and not its area.
        _, ranks, files = extents(self.shape)
        dashes = ""
        for rank in range(ranks):
            x, y = self.corner(rank, (rank + layer) % 2)
            dashes += f"M{x // SQUARE % 2 * SQUARE} {y + SQUARE // 2}H{files * SQUARE}"
        return (
            f'{self._surface("#eee3cc")}<path d="{dashes}" stroke="#b3936b" stroke-width="{SQUARE}" '
            f'stroke-dasharray="{SQUARE}" shape-rendering="crispEdges"/>'
        )

    def _ruled(self, on_lines: bool) -> str:
        _, ranks, files = extents(self.shape)
        inset = SQUARE // 2 if on_lines else 0
        right, bottom = files * SQUARE - inset, ranks * SQUARE - inset
        path = "".join(f"M{inset} {y}H{right}" for y in range(inset, bottom + 1, SQUARE))
        extra = ""
        if on_lines and self.shape == (10, 9):
            river_banks = "".join(f"M{x} 50V450M{x} 550V950" for x in range(150, 800, SQUARE))
            palaces = "".join(f"M350 {y}l200 200M550 {y}l-200 200" for y in (50, 750))
            path += f"M50 50V950M850 50V950{river_banks}{palaces}"
            extra = "".join(
                f'<path d="M{x} 500{"q15-14 30 0t30 0" * 3}" fill="none" '
                f'stroke="{_LINE}" stroke-width="2.5" opacity=".5"/>'
                for x in (160, 560)
            )
        else:
            path += "".join(f"M{x} {inset}V{bottom}" for x in range(inset, right + 1, SQUARE))
            if self._own_labels:
                stars = ((x, y) for x in (300, 600) for y in (300, 600))
                extra = "".join(f'<circle cx="{x}" cy="{y}" r="6" fill="{_LINE}"/>' for x, y in stars)
        lines = f'<path d="{path}" fill="none" stroke="{_LINE}" stroke-width="2" stroke-linecap="square"/>'
        return self._surface("#e3be7c") + lines + extra

    def _labels(self, layer: int) -> str:
        layers, ranks, files = extents(self.shape)
        _, _, bottom, left = self.margins
        labels = []
        if self.coordinates and layers * (ranks + files) <= _MOST_LABELS:
            columns = [self.corner(0, file)[0] + SQUARE // 2 for file in range(files)]
            rows = [self.corner(rank, 0)[1] + SQUARE // 2 + 10 for rank in range(ranks)]
            own = self._own_labels
            if not (own and self.plain):
                labels += [(x, ranks * SQUARE + bottom - 10, file_name(at)) for at, x in enumerate(columns)]
                if len(self.shape) > 1:
                    labels += [(-left // 2, y, str(rank + 1)) for rank, y in enumerate(rows)]
            if own:
                labels += [(x, -12, name) for x, name in zip(columns, own[0], strict=True)]
                labels += [(files * SQUARE + 22, y, name) for y, name in zip(rows, own[1], strict=True)]
        if layers > 1:
            labels.append((files * SQUARE // 2, -18, "Layer " * (files > 1) + layer_name(layer)))
        texts = "".join(f'<text x="{x}" y="{y}">{name}</text>' for x, y, name in labels)
        size = 38 if layers > 1 else 25
        return (
            f'<g font-family="{SANS}" font-size="{size}" text-anchor="middle" fill="currentColor">{texts}</g>'
        )
