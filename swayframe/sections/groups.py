"""The loops over a group of fibres that follow one law.

They are written once, and compiled for each law when a section first needs it. The kernel reaches them
by their address. So a law is inlined in its loop, which vectorises, and no solver is compiled again, or
more slowly, for a law that it may never meet.
"""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numba
import numpy as np
from numba.cpython.unsafe.tuple import tuple_setitem
from numba.extending import intrinsic

from swayframe.arrays import Floats, Record
from swayframe.compiling import compiled_inner
from swayframe.kernel_cache import source_digest
from swayframe.materials.law import Law

GROUP = np.dtype(
    [
        ("respond", "i8"),  # the addresses of its law's two loops, which hold in this process only
        ("commit", "i8"),
        ("count", "i8"),  # of its fibres
        ("parameters", "i8"),  # where these begin in the table's `numbers`
        ("y", "i8"),
        ("area", "i8"),
        ("states", "i8"),  # where they begin in a point's history: `count` numbers for each of STATE_SIZE
    ]
)
State = tuple[float, ...]
Response = tuple[float, float, float, float, float]

_FLOATS = numba.float64[::1]
_ARGUMENTS = (numba.from_dtype(GROUP), _FLOATS, _FLOATS, numba.float64, numba.float64)
_RESPOND = numba.types.UniTuple(numba.float64, 5)(*_ARGUMENTS)
_COMMIT = numba.float64(*_ARGUMENTS)


@compiled_inner
def committed_state(states: Floats, count: int, fibre: int, blank: State) -> State:
    """One fibre's state, as a tuple like `blank`. An unsigned index needs no check, so loops vectorise."""
    for at in range(len(blank)):
        blank = tuple_setitem(blank, at, states[np.uint64(at * count + fibre)])
    return blank


def loops(law: ModuleType) -> tuple[Callable[..., Response], Callable[..., float]]:
    blank = (0.0,) * law.STATE_SIZE

    def respond(group: Record, numbers: Floats, history: Floats, strain: float, curvature: float) -> Response:
        """The group's share of N, M, dN/dstrain, dN/dcurvature and dM/dcurvature."""
        parameters = numbers[group.parameters :]
        y = numbers[group.y :]
        area = numbers[group.area :]
        states = history[group.states :]
        force = moment = axial = coupling = bending = 0.0
        count = group.count
        for i in range(count):
            committed = committed_state(states, count, i, blank)
            stress, tangent, _ = law.update(parameters, strain - curvature * y[i], committed)
            first_moment = area[i] * y[i]
            force += stress * area[i]
            moment -= stress * first_moment
            axial += tangent * area[i]
            coupling -= tangent * first_moment
            bending += tangent * first_moment * y[i]
        return force, moment, axial, coupling, bending

    def commit(group: Record, numbers: Floats, history: Floats, strain: float, curvature: float) -> float:
        """Store the fibres' trial states. Returns the area that yielded."""
        parameters = numbers[group.parameters :]
        y = numbers[group.y :]
        area = numbers[group.area :]
        states = history[group.states :]
        yielded = 0.0
        count = group.count
        for i in range(count):
            committed = committed_state(states, count, i, blank)
            trial = law.update(parameters, strain - curvature * y[i], committed)[2]
            yielded += area[i] if trial[0] != committed[0] else 0.0
            for at in range(law.STATE_SIZE):
                states[np.uint64(at * count + i)] = trial[at]
        return yielded

    return respond, commit


@cache
def _compiled_loops(law: ModuleType, writer: ModuleType) -> list[Any]:
    found = []
    for loop, signature in zip(writer.loops(law), (_RESPOND, _COMMIT), strict=True):
        # The name is the key of the cache on disk, which must differ by law and follow its source.
        loop.__qualname__ = f"{loop.__name__}_{source_digest(Path(str(law.__file__)))}"
        dispatcher: Any = compiled_inner(loop)
        dispatcher.compile(signature)
        found.append(dispatcher.overloads[signature.args])
    return found


@cache
def loop_addresses(law: type[Law], writer: ModuleType | None = None) -> tuple[int, ...]:
    """Of the law's compiled `respond` and `commit`: those above, or those of another module's `loops`."""
    compiled = _compiled_loops(sys.modules[law.__module__], writer or sys.modules[__name__])
    return tuple(loop.library.get_pointer_to_function(loop.fndesc.llvm_func_name) for loop in compiled)


def _caller(signature: Any) -> Any:
    """A call, from compiled code, of the compiled function that has this signature and lies at an address."""

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        form = context.call_conv.get_function_type(signature.return_type, signature.args)
        function = builder.inttoptr(values[0], form.as_pointer())
        return context.call_conv.call_function(
            builder, function, signature.return_type, signature.args, values[1:]
        )[1]

    def call(
        typing: Any, address: Any, group: Any, numbers: Any, history: Any, strain: Any, curvature: Any
    ) -> Any:
        return signature.return_type(numba.int64, *signature.args), generate

    return intrinsic(call)


# Each takes the loop's address, and then the loop's own arguments.
call_respond = _caller(_RESPOND)
call_commit = _caller(_COMMIT)
