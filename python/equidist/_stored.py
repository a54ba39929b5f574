"""Pickles. Each holds a version number and the input, in built-in types, and is computed again when it is opened."""

from fractions import Fraction
from typing import Any

import numpy as np

from ._errors import InputError

VERSION = 1


def _encoded(value: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value
    if value.dtype == object:
        return {"shape": value.shape, "ratios": [number.as_integer_ratio() for number in value.flat]}
    kind = value.dtype.newbyteorder("<")
    return {"shape": value.shape, "type": kind.str, "bytes": value.astype(kind).tobytes()}


def _decoded(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if "ratios" in value:
        return np.array([Fraction(*ratio) for ratio in value["ratios"]], dtype=object).reshape(value["shape"])
    return np.frombuffer(value["bytes"], value["type"]).reshape(value["shape"]).copy()


class Stored:
    """An object that is pickled as its input."""

    def _input(self) -> dict[str, Any]:
        """The arguments of `_restore`. Their names and meanings are the stored format."""
        raise NotImplementedError

    def _restore(self, **arguments: Any) -> None:
        type(self).__init__(self, **arguments)

    def __getstate__(self) -> dict[str, Any]:
        return {"version": VERSION} | {name: _encoded(value) for name, value in self._input().items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if (version := state.get("version")) != VERSION:
            raise InputError(
                f"the pickle has version {version}, but this release opens only {VERSION}; upgrade equidist"
            )
        self._restore(**{name: _decoded(value) for name, value in state.items() if name != "version"})
