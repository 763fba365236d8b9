"""Calling a compiled function again and again without Numba's search for the version that fits.

For a mesh and its work, some fifty arrays, that search takes longer than many of the kernels do.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def direct(function: Function) -> Function:
    """For calls whose arguments all have the types of the first, which alone is checked."""
    target: Any = function

    def call(*arguments: Any) -> Any:
        nonlocal target
        result = target(*arguments)
        if target is function and len(versions := getattr(function, "overloads", {})) == 1:
            target = next(iter(versions.values())).entry_point
        return result

    return cast(Function, call)
