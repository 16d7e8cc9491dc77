"""Copy the hot modules to a build folder in the shape that Cython compiles best.

A hot module is plain typed Python whose first line is the marker below. Its copy has the
integer constants written in and a .pxd beside it, so no type is declared twice by hand.
"""

import ast
from pathlib import Path

from build_support.declarations import ARRAY, C_TYPES, Declarations, is_native

MARKER = "# compiled\n"
C_INT_LIMIT = 1 << 31
NATIVE = "stream_parser.native"
# Of intrinsics.pxd. In C the first two take the address of a cell, not a table and an index.
ADDRESSING = ("prefetch", "copy_bytes")
INTRINSICS = (*ADDRESSING, "lowest_bit", "blank", "set_slot")
Natives = dict[str, dict[str, bool]]


def stage(package: Path, target: Path, checked: bool) -> dict[str, Path]:
    """Stage every hot module of the package; return each one's staged source by module name."""
    sources = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): path.read_text("utf-8")
        for path in sorted(package.rglob("*.py"))
    }
    hot = [name for name, source in sources.items() if source.startswith(MARKER)]
    natives = {name: _native_names(ast.parse(sources[name])) for name in hot}
    natives[NATIVE] = {} if checked else dict.fromkeys(INTRINSICS, False)
    intrinsics = Path(__file__).with_name("intrinsics.pxd").read_text("utf-8")
    _write(target.joinpath(*NATIVE.split(".")).with_suffix(".pxd"), intrinsics)
    staged = {}
    for name in hot:
        module = ast.parse(sources[name])
        constants = _visible_constants(module, sources)
        declarations = _declare(module, name, natives, checked)
        path = target.joinpath(*name.split("."))
        for folder in path.relative_to(target).parents[:-1]:
            _write(target / folder / "__init__.py", "")
        _write(path.with_suffix(".pxd"), declarations)
        simplified = ast.unparse(_Simplify(constants, natives, checked).visit(module))
        _write(path.with_suffix(".py"), f"import cython\n{simplified}\n")
        staged[name] = path.with_suffix(".py")
    return staged


def _native_names(module: ast.Module) -> dict[str, bool]:
    """The names that a hot module offers at C level, each with whether it is a class."""
    return {
        node.name: isinstance(node, ast.ClassDef)
        for node in module.body
        if isinstance(node, ast.ClassDef) or (isinstance(node, ast.FunctionDef) and is_native(node))
    }


def _declare(module: ast.Module, name: str, natives: Natives, checked: bool) -> str:
    lines = ["cimport cython", "from libc.stdint cimport int64_t"]
    visible = dict(natives[name])
    lines += [f"cdef class {own}" for own, is_class in visible.items() if is_class]
    for node in module.body:
        if isinstance(node, ast.ImportFrom) and node.module in natives:
            offered = natives[node.module]
            for alias in node.names:
                if alias.name in offered:
                    lines.insert(1, f"from {node.module} cimport {alias.name}")
                    visible[alias.name] = offered[alias.name]
    classes = {known for known, is_class in visible.items() if is_class}
    return "\n".join([*lines, *Declarations(classes, checked).lines(module), ""])


def _visible_constants(module: ast.Module, sources: dict[str, str]) -> dict[str, int]:
    """The `Final` integers that a module defines or imports; `alias.NAME` for a whole module."""
    found: dict[str, int] = {}
    for node in module.body:
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                local = alias.asname or alias.name
                if (whole := f"{node.module}.{alias.name}") in sources:
                    offered = _own_constants(ast.parse(sources[whole]), {})
                    found |= {f"{local}.{name}": value for name, value in offered.items()}
                elif node.module in sources:
                    offered = _own_constants(ast.parse(sources[node.module]), {})
                    if alias.name in offered:
                        found[local] = offered[alias.name]
    return _own_constants(module, found)


def _own_constants(module: ast.Module, imported: dict[str, int]) -> dict[str, int]:
    found = dict(imported)
    for node in module.body:
        if isinstance(node, ast.AnnAssign) and node.value and "Final" in ast.dump(node.annotation):
            try:
                value = eval(ast.unparse(node.value), {"__builtins__": {}}, dict(found))
            except NameError:
                continue  # Not plain arithmetic, so it stays a Python object.
            if type(value) is int:
                found[ast.unparse(node.target)] = value
    return found


class _Simplify(ast.NodeTransformer):
    """Writes constants in, and drops what the .pxd now declares."""

    def __init__(self, constants: dict[str, int], natives: Natives, checked: bool) -> None:
        self.checked = checked
        self.constants = constants
        self.natives = natives

    def visit_Name(self, node: ast.Name | ast.Attribute) -> ast.AST:
        value = self.constants.get(ast.unparse(node))
        if value is None or not isinstance(node.ctx, ast.Load):
            return self.generic_visit(node)
        return _literal(value, wide=abs(value) >= C_INT_LIMIT)

    visit_Attribute = visit_Name

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        # C would shift a bare literal in 32 bits.
        if isinstance(node.op, ast.LShift) and isinstance(node.left, ast.Constant):
            node.left = _literal(node.left.value, wide=True)
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if ast.unparse(node.func) in ADDRESSING and not self.checked:
            table, index = map(ast.unparse, node.args[:2])
            node.args[:2] = [ast.parse(f"cython.address({table}[{index}])", mode="eval").body]
        return node

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        node.decorator_list = []
        node.body = [member for member in node.body if not isinstance(member, ast.AnnAssign)]
        node.body = node.body or [ast.Pass()]
        return self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        if (value := self.constants.get(ast.unparse(node.target))) is not None:
            node.value = ast.Constant(value)
        if node.value is None:
            return ast.Pass()
        assigned = self.visit(node.value)
        if not self.checked and ARRAY in C_TYPES.get(ast.unparse(node.annotation), ""):
            assigned = ast.parse(f"cython.address({ast.unparse(assigned)}[0])", mode="eval").body
        return ast.Assign([node.target], assigned, lineno=node.lineno)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        offered = self.natives.get(node.module or "", {})
        node.names = [alias for alias in node.names if alias.name not in offered]
        return node if node.names else ast.Pass()


def _literal(value: object, wide: bool) -> ast.expr:
    source = f"cython.cast(cython.longlong, {value})" if wide else str(value)
    return ast.parse(source, mode="eval").body


def _write(path: Path, content: str) -> None:
    """Leave an unchanged file alone, so that only what changed is compiled again."""
    if not path.exists() or path.read_text("utf-8") != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content, "utf-8")
