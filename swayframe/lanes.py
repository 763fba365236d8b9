"""Vector arithmetic for compiled code: one number for each of LANES items, worked on by one instruction.

A kernel is written once, as if for one item. Its numbers are `Lanes`, which take + - * / and abs, and mix
with plain numbers. It reads and writes them through two views:

    side_by_side(array, rows)   the array from each of LANES rows on: `view[p].name`, or `view[column]`
    packed(array)               an array whose last axis, or whose every field, already has the lanes

LLVM makes of this whatever instructions the processor has.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils, imputils
from numba.core.typeconv import Conversion
from numba.core.typing import templates
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model

LANES = 4  # one AVX register. More would be wasted on small frames, whose members are seldom so alike
Lanes = Any

_DOUBLE = ir.DoubleType()
_VECTOR = ir.VectorType(_DOUBLE, LANES)
_INDEX = ir.IntType(32)
_ALIGNMENT = 8  # NumPy promises no more


class _LanesType(types.Type):
    def can_convert_from(self, typing: Any, other: Any) -> Any:
        return Conversion.promote if isinstance(other, types.Float | types.Integer) else None


_LANES = _LanesType("Lanes")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _vector(builder: Any, values: list[Any]) -> Any:
    vector = ir.Constant(_VECTOR, ir.Undefined)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, _INDEX(lane))
    return vector


def _elements(builder: Any, vector: Any) -> list[Any]:
    return [builder.extract_element(vector, _INDEX(lane)) for lane in range(LANES)]


@lower_cast(types.Number, _LanesType)
def _broadcast(context: Any, builder: Any, kind: Any, _: Any, value: Any) -> Any:
    return _vector(builder, [context.cast(builder, value, kind, types.float64)] * LANES)


def _llvm(name: str) -> Callable[..., Any]:
    def call(builder: Any, value: Any) -> Any:
        form = ir.FunctionType(_VECTOR, [_VECTOR])
        function = cgutils.get_or_insert_function(builder.module, form, f"llvm.{name}.v{LANES}f64")
        return builder.call(function, [value])

    return call


def _define(function: Any, arguments: int, build: Callable[..., Any]) -> None:
    """Let a Python operator or built-in take Lanes."""

    class Typing(templates.AbstractTemplate):
        def generic(self, given: Any, _: Any) -> Any:
            fits = len(given) == arguments and all(
                kind == _LANES or kind in types.number_domain for kind in given
            )
            return _LANES(*[_LANES] * arguments) if fits and _LANES in given else None

    templates.infer_global(function)(Typing)
    lower_builtin(function, *[_LanesType] * arguments)(lambda _, builder, __, values: build(builder, *values))


for _plain, _in_place, _instruction in (
    (operator.add, operator.iadd, ir.IRBuilder.fadd),
    (operator.sub, operator.isub, ir.IRBuilder.fsub),
    (operator.mul, operator.imul, ir.IRBuilder.fmul),
    (operator.truediv, operator.itruediv, ir.IRBuilder.fdiv),
):
    _define(_plain, 2, _instruction)
    _define(_in_place, 2, _instruction)
_define(operator.neg, 1, ir.IRBuilder.fneg)
_define(abs, 1, _llvm("fabs"))


def _function(result: Any, build: Callable[..., Any]) -> Any:
    """A function of one Lanes."""

    def typing(context: Any, value: Any) -> Any:
        return result(_LANES), lambda _, builder, __, values: build(builder, *values)

    return intrinsic(typing)


def _greater(builder: Any, one: Any, other: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", other, one), other, one)


def _largest(builder: Any, vector: Any) -> Any:
    largest, *others = _elements(builder, vector)
    for other in others:
        largest = _greater(builder, largest, other)
    return largest


def _is_negative(builder: Any, vector: Any) -> Any:
    return builder.uitofp(builder.fcmp_ordered("<", vector, ir.Constant(_VECTOR, None)), _VECTOR)


@intrinsic
def _maximum(context: Any, one: Any, other: Any) -> Any:
    return _LANES(_LANES, _LANES), lambda _, builder, __, values: _greater(builder, *values)


maximum: Callable[[Lanes, Lanes], Lanes] = _maximum
sin: Callable[[Lanes], Lanes] = _function(_LANES, _llvm("sin"))
cos: Callable[[Lanes], Lanes] = _function(_LANES, _llvm("cos"))
is_negative: Callable[[Lanes], Lanes] = _function(_LANES, _is_negative)  # 1 or 0
largest: Callable[[Lanes], float] = _function(types.float64, _largest)  # over the lanes


class _View(types.Type):
    """The address of each lane's item, or one for all if they are packed; then a stride for each axis."""

    def __init__(self, item: Any, addresses: int, axes: int) -> None:
        self.item = item
        self.addresses = addresses
        self.axes = axes
        super().__init__(f"LaneView({item}, {addresses}, {axes})")


@register_model(_View)
class _ViewModel(models.PrimitiveModel):
    def __init__(self, manager: Any, view: _View) -> None:
        super().__init__(manager, view, ir.ArrayType(cgutils.intp_t, view.addresses + view.axes))


@intrinsic
def _side_by_side(typing: Any, array: Any, rows: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data, starts = (
            context.make_array(kind)(context, builder, value)
            for kind, value in zip(signature.args, values, strict=True)
        )
        strides = cgutils.unpack_tuple(builder, data.strides)
        base = builder.ptrtoint(data.data, cgutils.intp_t)
        first = [builder.load(builder.gep(starts.data, [_INDEX(lane)])) for lane in range(LANES)]
        return cgutils.pack_array(
            builder, [builder.add(base, builder.mul(row, strides[0])) for row in first] + strides[-1:]
        )

    return _View(array.dtype, LANES, 1)(array, rows), build


@intrinsic
def _packed(typing: Any, array: Any) -> Any:
    axes = array.ndim if isinstance(array.dtype, types.Record) else array.ndim - 1

    def build(context: Any, builder: Any, _: Any, values: Any) -> Any:
        data = context.make_array(array)(context, builder, values[0])
        strides = cgutils.unpack_tuple(builder, data.strides)
        return cgutils.pack_array(builder, [builder.ptrtoint(data.data, cgutils.intp_t), *strides[:axes]])

    return _View(array.dtype, 1, axes)(array), build


side_by_side: Callable[[Any, Any], Any] = _side_by_side
packed: Callable[[Any], Any] = _packed


def _addresses(builder: Any, view: _View, value: Any, offset: Any) -> list[Any]:
    return [builder.add(builder.extract_value(value, lane), offset) for lane in range(view.addresses)]


def _load(builder: Any, addresses: list[Any]) -> Any:
    if len(addresses) == 1:
        return builder.load(builder.inttoptr(addresses[0], _VECTOR.as_pointer()), align=_ALIGNMENT)
    return _vector(
        builder, [builder.load(builder.inttoptr(each, _DOUBLE.as_pointer())) for each in addresses]
    )


def _store(builder: Any, addresses: list[Any], vector: Any) -> None:
    values = [vector] if len(addresses) == 1 else _elements(builder, vector)
    for address, value in zip(addresses, values, strict=True):
        builder.store(value, builder.inttoptr(address, value.type.as_pointer()), align=_ALIGNMENT)


def _index_type(view: _View) -> Any:
    return types.intp if view.axes == 1 else types.UniTuple(types.intp, view.axes)


def _indexed(builder: Any, view: _View, value: Any, index: Any) -> list[Any]:
    offset = cgutils.intp_t(0)
    for axis, each in enumerate([index] if view.axes == 1 else cgutils.unpack_tuple(builder, index)):
        offset = builder.add(offset, builder.mul(each, builder.extract_value(value, view.addresses + axis)))
    return _addresses(builder, view, value, offset)


@templates.infer_global(operator.getitem)
class _GetItem(templates.AbstractTemplate):
    def generic(self, given: Any, _: Any) -> Any:
        if isinstance(view := given[0], _View):
            return (view if isinstance(view.item, types.Record) else _LANES)(view, _index_type(view))
        return None


@templates.infer_global(operator.setitem)
class _SetItem(templates.AbstractTemplate):
    def generic(self, given: Any, _: Any) -> Any:
        return types.none(view, _index_type(view), _LANES) if isinstance(view := given[0], _View) else None


@lower_builtin(operator.getitem, _View, types.Any)
def _get_item(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    view = signature.args[0]
    addresses = _indexed(builder, view, *values)
    if not isinstance(view.item, types.Record):
        return _load(builder, addresses)
    moved = values[0]
    for lane, address in enumerate(addresses):
        moved = builder.insert_value(moved, address, lane)
    return moved


@lower_builtin(operator.setitem, _View, types.Any, _LanesType)
def _set_item(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    _store(builder, _indexed(builder, signature.args[0], *values[:2]), values[2])
    return context.get_dummy_value()


@templates.infer_getattr
class _Fields(templates.AttributeTemplate):
    key = _View

    def generic_resolve(self, view: _View, name: str) -> Any:
        field = view.item.typeof(name)
        return _LANES if getattr(field, "dtype", field) == types.float64 else None


@imputils.lower_getattr_generic(_View)
def _get_field(context: Any, builder: Any, view: _View, value: Any, name: str) -> Any:
    return _load(builder, _addresses(builder, view, value, cgutils.intp_t(view.item.offset(name))))


@imputils.lower_setattr_generic(_View)
def _set_field(context: Any, builder: Any, signature: Any, values: Any, name: str) -> None:
    view = signature.args[0]
    addresses = _addresses(builder, view, values[0], cgutils.intp_t(view.item.offset(name)))
    _store(builder, addresses, context.cast(builder, values[1], signature.args[1], _LANES))
