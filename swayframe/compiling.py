"""Numba's decorators as we use them. Every option is stated, or a callee would inherit its first caller's."""

import logging
import signal
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from swayframe.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

_LOG = logging.getLogger("swayframe.compiling")

# Reassociation lets the fibre sums vectorise. NaN and infinity keep their meaning.
_FAST_SUMS = {"reassoc", "nsz", "contract"}


def _one_version(dispatcher: Any) -> Any:
    """Stop Numba from compiling a callee again, with all below it, for each literal that it is passed."""
    if resolve := getattr(dispatcher, "get_call_template", None):
        dispatcher.get_call_template = lambda args, kws: resolve(tuple(map(numba.types.unliteral, args)), kws)
    return dispatcher


def _compile(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    dispatcher._cache = KernelCache(function)
    return cast(Function, _one_version(dispatcher))


def compiled(function: Function) -> Function:
    """Compile a function that may allocate arrays."""
    return _compile(function, _nrt=True, fastmath=False)


def compiled_inner(function: Function) -> Function:
    """Compile a function that neither allocates nor returns an array.

    Without reference counts, passing and slicing arrays costs nothing, and it compiles sooner.
    """
    return _compile(function, _nrt=False, fastmath=_FAST_SUMS)


def compiled_strict(function: Function) -> Function:
    """As `compiled_inner`, but with the arithmetic exactly as written.

    Numba optimises a callee again inside each caller. Where it may reassociate, code that was just
    compiled can then differ in the last bit from the same code read from the cache.
    """
    return _compile(function, _nrt=False, fastmath=False)


def compiled_inline(function: Function) -> Function:
    """As `compiled_strict`, but put into each caller, where a call would cost more than its arithmetic.

    A call copies the address, shape and strides of every array in its arguments.
    """
    return _compile(function, _nrt=False, fastmath=False, forceinline=True)


class _Compiling(event.Listener):
    """Logs how compiling goes, and lets Ctrl-C in only between the compiler's passes.

    Elsewhere it could fall in a callback from LLVM, which would print a traceback and go on.
    """

    def __init__(self) -> None:
        self.finished = 0
        self.depth = 0  # of our functions that are being compiled, each for its caller
        self.interrupted = False
        self.outermost: Any = None  # the function whose compiling holds Ctrl-C back

    def on_start(self, started: Any) -> None:
        if started.kind == "numba:run_pass":
            self._let_interrupt_in()
            return
        dispatcher = started.data["dispatcher"]
        if not isinstance(dispatcher._cache, KernelCache):
            return
        if not self.finished + self.depth:
            _LOG.info("Compiling the solver. Later runs reuse it and start at once.")
        self.depth += 1
        if _in_main_thread() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            self.outermost = dispatcher
            signal.signal(signal.SIGINT, self._note_interrupt)

    def on_end(self, ended: Any) -> None:
        if ended.kind != "numba:compile" or not isinstance(ended.data["dispatcher"]._cache, KernelCache):
            return
        self.depth -= 1
        self.finished += 1
        _LOG.debug("Compiled %d functions", self.finished, extra={"goes_on": self.depth > 0})
        if ended.data["dispatcher"] is self.outermost:
            self.outermost = None
            signal.signal(signal.SIGINT, signal.default_int_handler)
            self._let_interrupt_in()

    def _note_interrupt(self, *_: Any) -> None:
        self.interrupted = True

    def _let_interrupt_in(self) -> None:
        if self.interrupted and _in_main_thread():
            self.interrupted = False
            raise KeyboardInterrupt


def _in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


_listener = _Compiling()
event.register("numba:compile", _listener)
event.register("numba:run_pass", _listener)
