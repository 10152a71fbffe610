"""Compile units to self-contained object files, pickled on standard output. Runs as a process of its own.

Only this module and `patches` import Numba, and this one keeps to its public names. The output needs nothing
but the C maths library, so a later run loads it in milliseconds without Numba.
"""

import ctypes
import functools
import gc
import os
import pickle
import re
import sys
from types import FunctionType, ModuleType
from typing import Any

import llvmlite.binding as llvm
import numba
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

from retwall import native
from retwall.compiled import patches
from retwall.compiled.units import entry_function, target_machine

# NaN and infinity arise as IEEE 754 has them, and nothing allocates or raises.
_OPTIONS = {"error_model": "numpy"}
_COUNTING = re.compile(r"^ +(?:tail )?call void @NRT_(?:in|de)cref\(.*\n", re.MULTILINE)
_SCALARS: dict[type, Any] = {
    ctypes.c_double: types.float64,
    ctypes.c_int64: types.int64,
    ctypes.c_bool: types.boolean,
}
_SCALARS |= {float: types.float64, int: types.int64, bool: types.boolean}


@functools.cache
def numba_type(layout: Any) -> Any:
    if layout in _SCALARS:
        return _SCALARS[layout]
    if issubclass(layout, ctypes.Array):
        array: Any = layout
        return types.NestedArray(numba_type(array._type_), (array._length_,))
    fields = [
        (name, {"type": numba_type(kind), "offset": getattr(layout, name).offset})
        for name, kind in native.fields_of(layout)
    ]
    return types.Record(fields, ctypes.sizeof(layout), True)


def _define(function: Any, signature: Any, emit: Any) -> None:
    """Give one of the primitives of `retwall.native` its machine form."""

    def lower(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        return emit(builder, context.get_value_type(signature.return_type), *arguments)

    if len(signature.args) == 1:
        unary = intrinsic(lambda _, a: (signature, lower))
        overload(function, jit_options=_OPTIONS)(lambda a: lambda a: unary(a))
    else:
        binary = intrinsic(lambda _, a, b: (signature, lower))
        overload(function, jit_options=_OPTIONS)(lambda a, b: lambda a, b: binary(a, b))


def _emit_call(builder: Any, result: Any, entry: Any, record: Any) -> Any:
    pointer = ir.IntType(8).as_pointer()
    function = builder.inttoptr(entry, ir.FunctionType(result, [pointer]).as_pointer())
    return builder.call(function, [builder.inttoptr(record, pointer)])


def _emit_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.ptrtoint(arguments[0], ir.IntType(64))


def _define_primitives() -> None:
    for function, item in ((native.floats, types.float64), (native.integers, types.int64)):
        _define(
            function,
            types.CPointer(item)(types.int64),
            lambda builder, result, at: builder.inttoptr(at, result),
        )
    _define(native.call, types.float64(types.int64, types.int64), _emit_call)
    _define(native.wrap, types.uint64(types.uint64), lambda builder, result, value: value)
    locate = intrinsic(lambda _, record: (types.int64(record), _emit_address))
    overload(native.address, jit_options=_OPTIONS)(lambda record: lambda record: locate(record))


def _argument_types(function: Any) -> tuple[Any, ...]:
    return tuple(numba_type(hint) for name, hint in function.__annotations__.items() if name != "return")


def _compile_callees(function: Any, done: dict[Any, Any], options: patches.Options) -> None:
    """Put a compiled twin, typed by its annotations, in place of every kernel that this one names."""
    function.__globals__["TRACING"] = False
    used = function.__code__.co_names
    modules = [value for name in used if isinstance(value := function.__globals__.get(name), ModuleType)]
    for namespace in (function.__globals__, *map(vars, modules)):
        for name in used:
            callee = namespace.get(name)
            if isinstance(callee, FunctionType) and callee in native.KERNELS and callee is not function:
                if callee not in done:
                    _compile_callees(callee, done, options)
                    inline = callee in native.INLINED
                    jit = numba.njit(_argument_types(callee), **_OPTIONS, **options, forceinline=inline)
                    done[callee] = jit(callee)
                namespace[name] = done[callee]


def _traps(module: Any) -> Any:
    """Stand-ins for the functions with which Numba reports an exception.

    No kernel raises, but LLVM cannot always prove it. If one did, a stop is safer than a half-made result.
    """
    needs = [
        f.name for f in module.functions if f.is_declaration and f.name.startswith(("numba_", "NRT_", "Py"))
    ]
    bodies = [f"define void @{name}() {{ call void @llvm.trap() unreachable }}" for name in needs]
    return llvm.parse_assembly("\n".join(["declare void @llvm.trap()", *bodies]))


def _uncounted(text: str) -> str:
    """Without the counting of references, which Numba does at each use of an array in a record.

    No kernel allocates, so every count is of nothing. Yet the calls would double a wall's time. If Numba renames
    them they stay, and only cost that time.
    """
    return _COUNTING.sub("", text)


def _compile_unit(name: str, done: dict[Any, Any], options: patches.Options) -> bytes:
    function = entry_function(name)
    _compile_callees(function, done, options)
    compiled = numba.cfunc(types.float64(*_argument_types(function)), **_OPTIONS)(function)
    module = llvm.parse_assembly(_uncounted(compiled.inspect_llvm()))
    module.link_in(_traps(module))
    for symbol in (*module.functions, *module.global_variables):
        if symbol.name == compiled.native_name:
            symbol.name = function.__name__
        elif not symbol.is_declaration:
            symbol.linkage = "internal"
    machine = target_machine()
    tuning = llvm.create_pipeline_tuning_options(speed_level=2)
    # Loops here are a few turns long, so vectorising them only costs compile time.
    tuning.loop_vectorization = tuning.loop_interleaving = False
    passes = llvm.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(module, passes)
    # Every status code is now a constant. Carrying that across calls removes the code that reports exceptions.
    cleanup = llvm.create_new_module_pass_manager()
    for _ in range(3):
        cleanup.add_ipsccp_pass()
        cleanup.add_instruction_combine_pass()
        cleanup.add_simplify_cfg_pass()
    cleanup.add_global_dead_code_eliminate_pass()
    cleanup.run(module, llvm.create_pass_builder(machine, tuning))
    return bytes(machine.emit_object(module))


def main(patch_names: str, *units: str) -> None:
    """`patch_names` has commas between them, and may be empty."""
    gc.disable()  # a short life that makes millions of objects
    options = patches.apply(filter(None, patch_names.split(",")))
    _define_primitives()
    done: dict[Any, Any] = {}
    pickle.dump({unit: _compile_unit(unit, done, options) for unit in units}, sys.stdout.buffer)
    sys.stdout.flush()
    os._exit(0)  # freeing those objects would take most of a second


if __name__ == "__main__":
    main(*sys.argv[1:])
