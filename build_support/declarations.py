"""Derive a module's Cython declarations (.pxd) from its ordinary type annotations."""

import ast
from collections import defaultdict
from collections.abc import Iterator

C_TYPES = {
    "int": "int64_t",
    "bool": "bint",
    "float": "double",
    "Char": "Py_UCS4",
    "Int64s": "int64_t[::1]",
    "Int32s": "int[::1]",
    "Int16s": "short[::1]",
    "Int8s": "signed char[::1]",
    "UInt8s": "unsigned char[::1]",
    "Floats": "float[::1]",
}
ARRAY = "[::1]"
BUILTINS = {"str", "bytes", "bytearray", "list", "dict", "set", "frozenset", "tuple"}
# Values that no function returns, so that a caller need not ask Python whether it failed.
ERROR_VALUES = {
    "int64_t": " except -0x7FFFFFFF",
    "int": " except -1",
    "bint": " except -1",
    "double": " except? -1",
}
CLOSURES = (ast.Yield, ast.YieldFrom, ast.Lambda, ast.GeneratorExp)


def decorators(node: ast.ClassDef | ast.FunctionDef) -> list[str]:
    return [ast.unparse(decorator) for decorator in node.decorator_list]


def is_lock_free(function: ast.FunctionDef, owner: ast.ClassDef | None) -> bool:
    marks = decorators(owner) if owner else []
    return "lock_free" in marks and is_native(function) and not function.decorator_list


def returns_status(function: ast.FunctionDef, owner: ast.ClassDef | None) -> bool:
    """Whether it returns 0 in place of None, which is an object and costs a count."""
    is_hidden = is_native(function) and (function.name.startswith("_") or _is_final(owner))
    returns_none = function.returns is not None and ast.unparse(function.returns) == "None"
    return returns_none and (is_hidden or is_lock_free(function, owner))


def _is_final(node: ast.ClassDef | None) -> bool:
    # Cython refuses an override in a final class that is declared in a .pxd.
    return node is not None and not node.bases and "final" in decorators(node)


def is_native(function: ast.FunctionDef) -> bool:
    """Whether Cython can give the function a C signature."""
    arguments = function.args
    return not (
        set(decorators(function)) - {"needs_lock"}
        or function.name.startswith("__")
        or arguments.vararg
        or arguments.kwarg
        or arguments.kwonlyargs
        or any(isinstance(node, CLOSURES) for node in ast.walk(function))
    )


def _fallible(module: ast.Module) -> set[str]:
    """The names of the methods that take the lock, or call one that does: no other can raise."""
    callers: dict[str, set[str]] = defaultdict(set)
    for owner in [node for node in module.body if isinstance(node, ast.ClassDef)]:
        for method in owner.body:
            if isinstance(method, ast.FunctionDef) and is_lock_free(method, owner):
                for call in [node for node in ast.walk(method) if isinstance(node, ast.Call)]:
                    callers[ast.unparse(call.func).rpartition(".")[2]].add(method.name)
    found, latest = set(), {"lock_taken"}
    while latest:
        found |= latest
        latest = {caller for name in latest for caller in callers[name]} - found
    return found


def _is_truth(value: ast.expr) -> bool:
    if isinstance(value, ast.BoolOp):
        return all(map(_is_truth, value.values))
    if isinstance(value, ast.Constant):
        return isinstance(value.value, bool)
    is_negation = isinstance(value, ast.UnaryOp) and isinstance(value.op, ast.Not)
    return is_negation or isinstance(value, ast.Compare)


class Declarations:
    """Writes the declarations of one module, given the compiled classes that it can name."""

    def __init__(self, classes: set[str], checked: bool) -> None:
        self.classes = classes
        self.checked = checked
        self.fallible: set[str] = set()

    def lines(self, module: ast.Module) -> Iterator[str]:
        self.fallible = _fallible(module)
        for node in module.body:
            if isinstance(node, ast.ClassDef):
                yield from self._class(node)
            elif isinstance(node, ast.FunctionDef) and is_native(node):
                yield from self._function(node, None)

    def _class(self, node: ast.ClassDef) -> Iterator[str]:
        if _is_final(node):
            yield "@cython.final"
        bases = f"({ast.unparse(node.bases[0])})" if node.bases else ""
        yield f"cdef class {node.name}{bases}:"
        members = []
        for member in node.body:
            if isinstance(member, ast.AnnAssign):
                name = ast.unparse(member.target)
                access = "" if name.startswith("_") else "public "
                members.append(f"cdef {access}{self._type(member.annotation)} {name}")
            elif isinstance(member, ast.FunctionDef) and is_native(member):
                members.extend(self._function(member, node))
        yield from (f"    {line}" for line in members or ["pass"])

    def _function(self, node: ast.FunctionDef, owner: ast.ClassDef | None) -> Iterator[str]:
        # Left to itself, Cython keeps a truth value in a Python object.
        typed_locals = {
            child.targets[0].id: "bint"
            for child in ast.walk(node)
            if isinstance(child, ast.Assign)
            and isinstance(child.targets[0], ast.Name)
            and _is_truth(child.value)
        }
        typed_locals |= {
            child.target.id: self._local_type(child.annotation)
            for child in ast.walk(node)
            if isinstance(child, ast.AnnAssign) and isinstance(child.target, ast.Name)
        }
        # `cython.locals` cannot name a checked array, whose type is inferred anyway.
        typed_locals = {name: kind for name, kind in typed_locals.items() if ARRAY not in kind}
        if typed_locals:
            pairs = ", ".join(f'{name}="{kind}"' for name, kind in typed_locals.items())
            yield f"@cython.locals({pairs})"
        required = len(node.args.args) - len(node.args.defaults)
        arguments = ", ".join(
            (f"{self._type(argument.annotation)} " if argument.annotation else "")
            + argument.arg
            + ("=*" if index >= required else "")
            for index, argument in enumerate(node.args.args)
        )
        result = "int" if returns_status(node, owner) else self._type(node.returns)
        result = "object" if ARRAY in result else result
        private = "cdef inline" if _is_final(owner) else "cdef"
        keyword = private if node.name.startswith("_") else "cpdef"
        manner = ERROR_VALUES.get(result, "")
        # A checked build calls the intrinsics in Python, and so keeps the lock.
        if is_lock_free(node, owner) and not self.checked:
            manner = f"{manner if node.name in self.fallible else ' noexcept'} nogil"
        yield f"{keyword} {result} {node.name}({arguments}){manner}"

    def _local_type(self, annotation: ast.expr) -> str:
        """A local array is a bare pointer, which costs nothing to take but cannot be checked."""
        declared = self._type(annotation)
        return declared if self.checked else declared.replace(ARRAY, "*")

    def _type(self, annotation: ast.expr | None) -> str:
        written = ast.unparse(annotation).strip("'") if annotation else ""
        name = written.removesuffix(" | None").partition("[")[0]
        if name in BUILTINS or name in self.classes:
            return name
        return C_TYPES.get(written, "object")
