"""The rows of a diagram as the user gave them, kept in step with the native diagram through edits."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from . import _native
from ._arrays import Indices, Points, first, fractions, is_exact
from ._errors import InputError
from ._space import Space


class Sites:
    """The rows are the truth. The native diagram is built from them again whenever it may differ."""

    def __init__(self, space: Space, rows: Points) -> None:
        self._space, self._buffer, self._count = space, rows, len(rows)
        self.removed: set[int] = set()
        self._diagram: _native.Diagram | None = self.built(rows)

    @property
    def rows(self) -> Points:
        """All of them, those that have been removed too."""
        return self._buffer[: self._count]

    def built(self, rows: Points) -> _native.Diagram:
        """A new diagram, of these rows in some type."""
        diagram = _native.Diagram(self._space.native, self._space.admit(rows))
        if self.removed:
            diagram.remove(np.array(sorted(self.removed), dtype=np.int64))
        return diagram

    @property
    def diagram(self) -> _native.Diagram:
        """The diagram of the rows that remain."""
        if self._diagram is None:
            self._diagram = self.built(self.rows)
        return self._diagram

    @contextmanager
    def _editing(self) -> Iterator[_native.Diagram]:
        """An edit that is refused or interrupted half way leaves no trace."""
        diagram, self._diagram = self.diagram, None
        yield diagram
        self._diagram = diagram

    def _matched(self, points: Points) -> Points:
        """Makes the rows and the points of one type."""
        if is_exact(points) and not is_exact(self._buffer):
            self._buffer, self._diagram = fractions(self.rows), None
        return fractions(points) if is_exact(self._buffer) else points

    def checked(self, given: Any) -> Indices:
        """The numbers of rows that are in the diagram."""
        rows = np.ravel(given)
        if rows.size > 0 and rows.dtype.kind not in "iu":
            raise InputError(f"the rows are of the type {rows.dtype}, but must be integers")
        is_removed = np.fromiter(map(self.removed.__contains__, rows.tolist()), bool, len(rows))
        if (place := first((rows < 0) | (rows >= self._count) | is_removed)) is not None:
            raise InputError(
                f"there is no such site; the {self._count} rows count from 0, less those removed", int(rows[place])
            )
        return rows.astype(np.int64)

    def insert(self, points: Points) -> None:
        """Adds rows at the end."""
        points, count = self._matched(points), self._count + len(points)
        images = self._space.admit(points)
        if count > len(self._buffer):
            self._buffer = np.resize(self._buffer, (count + count // 2, 2))
        try:
            with self._editing() as diagram:
                diagram.insert(images)
                self._buffer[self._count : count], self._count = points, count
        except InputError as error:
            raise InputError(error.args[0], None if error.row is None else error.row - self._count) from None

    def remove(self, rows: Indices) -> None:
        """Takes rows out of the diagram."""
        with self._editing() as diagram:
            diagram.remove(rows)
            self.removed.update(rows.tolist())

    def move(self, rows: Indices, points: Points) -> None:
        """Gives rows new places."""
        points = self._matched(points)
        images = self._space.admit(points)
        with self._editing() as diagram:
            diagram.move_sites(rows, images)
            self._buffer[rows] = points
