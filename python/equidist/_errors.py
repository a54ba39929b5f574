"""What is raised and what is warned of."""

import importlib
import sys
import warnings
from typing import Any


class InputError(ValueError):
    """Input that is refused. The message names the item, and says what is allowed."""

    def __init__(self, reason: str, row: int | None = None) -> None:
        super().__init__(reason, row)

    @property
    def row(self) -> int | None:
        """The position of the row that is at fault, if it is one row."""
        row: int | None = self.args[1]
        return row

    def __str__(self) -> str:
        return str(self.args[0]) if self.row is None else f"row {self.row}: {self.args[0]}"


def warn(message: str) -> None:
    """Warns at the line of the user's code that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def optional(module: str) -> Any:
    """Imports a module that comes with an extra."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        extra = module.partition(".")[0]
        raise ImportError(f"this needs {extra}; install it with: pip install 'equidist[{extra}]'") from error
