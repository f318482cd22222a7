"""The empty board: one layer's surface, lines and labels. A square is 100 units wide."""

from dataclasses import dataclass, replace
from functools import cached_property

from feen._board.game import Game, Markings, Point, look_of
from feen._notation.coordinates import file_name, layer_name, locate
from feen._notation.limits import Shape, extents
from feen._render.faces import BRUSH, SANS
from feen._render.figures import INK

SQUARE = 100
_HALF = SQUARE // 2
# Beyond this many, as on hundreds of wide layers, labels would outweigh the rest of the picture.
_MOST_LABELS = 800
WOOD = "#e3be7c"
# Each kind of board's surface, and its dark squares or its lines.
_COLOURS = {
    "chequered": ("#eee3cc", "#b3936b"),
    "squares": (WOOD, "#6b4f24"),
    "lines": (WOOD, "#6b4f24"),
    "felt": ("#3f8f62", "#17402a"),
}

Words = tuple[int, int, str]
# The files and the ranks of a flat board that are in sight.
Window = tuple[range, range]


@dataclass(frozen=True)
class Grid:
    shape: Shape
    game: Game
    flipped: bool
    coordinates: bool = True
    # On white paper, white squares need an edge.
    monochrome: bool = False
    numbers: bool = False
    window: Window | None = None

    @cached_property
    def _in_sight(self) -> Window:
        _, ranks, files = extents(self.shape)
        return self.window or (range(files), range(ranks))

    def shows(self, rank: int, file: int) -> bool:
        return file in self._in_sight[0] and rank in self._in_sight[1]

    @cached_property
    def markings(self) -> Markings:
        return look_of(self.game).markings if self.shape == self.game.shape else Markings()

    @property
    def margins(self) -> tuple[int, int, int, int]:
        """The room around a layer's squares: top, right, bottom and left."""
        if not self.coordinates:
            return 70 if len(self.shape) == 3 else 4, 4, 4, 4
        if len(self.shape) == 3:
            return 70, 4, 50, 70 if self.shape[1] > 9 else 50
        top = 40 if self.markings.files else 4
        right = 15 + 25 * max(map(len, self.markings.ranks)) if self.markings.ranks else 4
        bottom = 40 if self.markings.first_side_files else 0
        if not self._has_cell_labels:
            return top, right, bottom or 4, 4
        return top, right, bottom + 40, 4 if len(self.shape) == 1 else 20 + 16 * len(str(self.shape[0]))

    @property
    def size(self) -> tuple[int, int]:
        """A layer's width and height, margins included."""
        top, right, bottom, left = self.margins
        files, ranks = map(len, self._in_sight)
        return left + files * SQUARE + right, top + ranks * SQUARE + bottom

    def corner(self, rank: int, file: int) -> tuple[int, int]:
        """The top left corner of a square, from the top left corner of the squares."""
        files, ranks = self._in_sight
        column, row = (
            (files[-1] - file, rank - ranks[0]) if self.flipped else (file - files[0], ranks[-1] - rank)
        )
        return column * SQUARE, row * SQUARE

    def centre(self, point: Point) -> tuple[int, int]:
        x, y = self.corner(point[1], point[0])
        return x + _HALF, y + _HALF

    def layer(self, layer: int) -> str:
        """Drawn with the squares starting at 0, 0 and the labels, in `currentColor`, around them."""
        if self.window:
            return self._cut_out(self.window) + self._labels(layer)
        _, ranks, files = extents(self.shape)
        kind = look_of(self.game).board
        surface, ink = _COLOURS[kind]
        drawing = f'<rect width="{files * SQUARE}" height="{ranks * SQUARE}" fill="{surface}"/>'
        if kind == "chequered":
            drawing += self._chequers(layer, ink)
            if self.monochrome:
                edge = f"M0 0H{files * SQUARE}V{ranks * SQUARE}H0z"
                drawing += f'<path d="{edge}" fill="none" stroke="#000000" stroke-width="4"/>'
        else:
            drawing += self._ruling(ink, on_lines=kind == "lines" and len(self.shape) > 1)
        if self.numbers:
            drawing += self._numbers()
        return drawing + self._goals() + self._labels(layer) + self._place_in_stack(layer)

    def _cut_out(self, window: Window) -> str:
        """Where the board goes on, its lines run out to the cut."""
        whole, (files, ranks) = replace(self, window=None, coordinates=False), window
        x, y = map(min, whole.corner(ranks[0], files[0]), whole.corner(ranks[-1], files[-1]))
        width, height = len(files) * SQUARE, len(ranks) * SQUARE
        frame = f'width="{width}" height="{height}" viewBox="{x} {y} {width} {height}"'
        return f"<svg {frame}>{whole.layer(0)}</svg>"

    @property
    def _has_cell_labels(self) -> bool:
        return not self.markings.ranks

    def _chequers(self, layer: int, colour: str) -> str:
        # Each rank is one dashed line, so the drawing grows with the side of the board and not its area.
        _, ranks, files = extents(self.shape)
        dashes = ""
        for rank in range(ranks):
            x, y = self.corner(rank, (rank + layer) % 2)
            dashes += f"M{x // SQUARE % 2 * SQUARE} {y + _HALF}H{files * SQUARE}"
        return (
            f'<path d="{dashes}" stroke="{colour}" stroke-width="{SQUARE}" '
            f'stroke-dasharray="{SQUARE}" shape-rendering="crispEdges"/>'
        )

    def _ruling(self, ink: str, on_lines: bool) -> str:
        _, ranks, files = extents(self.shape)
        markings, inset = self.markings, _HALF if on_lines else 0
        right, bottom = files * SQUARE - inset, ranks * SQUARE - inset
        middle = ranks * _HALF
        path = "".join(f"M{inset} {y}H{right}" for y in range(inset, bottom + 1, SQUARE))
        for x in range(inset, right + 1, SQUARE):
            if markings.river and inset < x < right:
                path += f"M{x} {inset}V{middle - _HALF}M{x} {middle + _HALF}V{bottom}"
            else:
                path += f"M{x} {inset}V{bottom}"
        for x, y in map(self.centre, markings.palaces):
            path += f"M{x - SQUARE} {y - SQUARE}l200 200M{x + SQUARE} {y - SQUARE}l-200 200"
        for x, y in map(self.centre, markings.posts):
            path += "".join(_post_corners(x, y, side) for side in (-1, 1) if inset < x + side < right)
        if markings.diagonals:
            path += f"M0 0 {right} {bottom}M{right} 0 0 {bottom}"
        drawing = f'<path d="{path}" fill="none" stroke="{ink}" stroke-width="2" stroke-linecap="square"/>'
        for file, rank in markings.stars:
            x, y = self.centre((file, rank))
            if not on_lines:
                x, y = (x + _HALF, y - _HALF) if self.flipped else (x - _HALF, y + _HALF)
            drawing += f'<circle cx="{x}" cy="{y}" r="{10 if on_lines else 6}" fill="{ink}"/>'
        if markings.river:
            words = markings.river[::-1] if self.flipped else markings.river
            labels = [(files * 25 + 25, middle + 19, words[0]), (files * 75 - 25, middle + 19, words[1])]
            drawing += _texts(
                labels, f'font-family="{BRUSH}" font-size="54" letter-spacing="12" fill="{ink}"'
            )
        return drawing

    def _numbers(self) -> str:
        """In the corners, where no piece hides them."""
        corners = (self.corner(*locate(self.shape, square)[1:]) for square in self.markings.numbered)
        labels = [(x + 16, y + 22, str(number)) for number, (x, y) in enumerate(corners, 1)]
        return _texts(labels, f'font-family="{SANS}" font-size="24" font-weight="700" fill="{INK}"')

    def _goals(self) -> str:
        return "".join(
            f'<circle cx="{x}" cy="{y}" r="44" fill="none" stroke="#6b4f24" stroke-width="3" '
            'stroke-dasharray="7 7" opacity=".7"/>'
            for x, y in map(self.centre, self.markings.goals)
        )

    def _labels(self, layer: int) -> str:
        layers, ranks, files = extents(self.shape)
        labels = []
        if self.coordinates and layers * (ranks + files) <= _MOST_LABELS:
            labels = self._edge_labels()
        if layers > 1:
            name = f"Layer {layer_name(layer)}" if files > 1 else layer_name(layer)
            labels.append((files * _HALF, -18, name))
        return _texts(
            labels, f'font-family="{SANS}" font-size="{38 if layers > 1 else 25}" fill="currentColor"'
        )

    def _place_in_stack(self, layer: int) -> str:
        """A small pile of sheets beside a layer's name, with its own filled in."""
        layers, _, files = extents(self.shape)
        if not 1 < layers <= 9 or files < 4:
            return ""
        rise, sheets = min(12, 40 // (layers - 1)), ""
        for each in range(layers):
            fill = "#0f6b60" if each == layer else "#eee3cc"
            sheets += f'<path d="M2 {-8 - each * rise}l20-14h62l-20 14z" fill="{fill}"/>'
        return f'<g stroke="#6b4f24" stroke-width="1.5" stroke-linejoin="round">{sheets}</g>'

    def _edge_labels(self) -> list[Words]:
        files, ranks = self._in_sight
        _, right, bottom, left = self.margins
        columns = {file: self.centre((file, 0))[0] for file in files}
        rows = {rank: self.centre((0, rank))[1] + 10 for rank in ranks}
        height, labels = len(ranks) * SQUARE, []
        if self._has_cell_labels:
            labels += [(x, height + bottom - 10, file_name(file)) for file, x in columns.items()]
            if len(self.shape) > 1:
                labels += [(-left // 2, y, str(rank + 1)) for rank, y in rows.items()]
        far, near = self.markings.files, self.markings.first_side_files
        if near and self.flipped:
            far, near = near, far
        labels += [(x, -12, far[file]) for file, x in columns.items() if far]
        labels += [(x, height + 30, near[file]) for file, x in columns.items() if near]
        edge, names = len(files) * SQUARE + right // 2 + 2, self.markings.ranks
        return labels + [(edge, y, names[rank]) for rank, y in rows.items() if names]


def _post_corners(x: int, y: int, side: int) -> str:
    """The two small corners on one side of a point."""
    return "".join(f"M{x + side * 22} {y + up * 7}h{-side * 15}v{up * 15}" for up in (-1, 1))


def _texts(labels: list[Words], attributes: str) -> str:
    texts = "".join(f'<text x="{x}" y="{y}">{name}</text>' for x, y, name in labels)
    return f'<g {attributes} text-anchor="middle">{texts}</g>'
