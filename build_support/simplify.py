"""Rewrite a hot module into the source that Cython reads beside its declarations."""

import ast
from collections.abc import Mapping

from build_support.declarations import ARRAY, C_TYPES, decorators, is_native, returns_status

C_INT_LIMIT = 1 << 31
# In C, these intrinsics take the address of a cell for each of so many pairs of table and index.
ADDRESSING = {
    "prefetch": 1,
    "copy_bytes": 1,
    "cut_bytes": 1,
    "run_end": 1,
    "clear_cells": 1,
    "mask_at": 1,
    "put_mask": 1,
    "put_text": 1,
    "text_size": 1,
    "text_at": 1,
    "put_number": 1,
    "copy_text": 2,
    "copy_cells": 2,
    "run_routine": 2,
    "sum_at": 2,
    "sum_lanes": 4,
    "run_part": 4,
}
ACYCLIC = ("cython.no_gc", "cython.cclass")
LOCK_BLOCKS = {"lock_taken()": "cython.gil", "lock_released()": "cython.nogil"}
Natives = Mapping[str, Mapping[str, bool]]


class Simplify(ast.NodeTransformer):
    """Writes constants in, and drops what the .pxd now declares."""

    def __init__(self, constants: dict[str, int], natives: Natives, checked: bool) -> None:
        self.checked = checked
        self.constants = constants
        self.natives = natives
        self.owner: ast.ClassDef | None = None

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
        for place in range(0 if self.checked else ADDRESSING.get(ast.unparse(node.func), 0)):
            table, index = map(ast.unparse, node.args[place : place + 2])
            node.args[place : place + 2] = [_expression(f"cython.address({table}[{index}])")]
        return node

    def visit_With(self, node: ast.With) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        is_needless = not self.checked and ast.unparse(node.items[0]) == "undivided()"
        return node.body if is_needless else node

    def visit_withitem(self, node: ast.withitem) -> ast.AST:
        if not self.checked and (block := LOCK_BLOCKS.get(ast.unparse(node.context_expr))):
            node.context_expr = _expression(block)
        return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        if returns_status(node, self.owner):
            for child in ast.walk(node):
                if isinstance(child, ast.Return):
                    child.value = ast.Constant(0)
        if is_native(node):
            node.decorator_list = []
        return self.generic_visit(node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        node.body = [member for member in node.body if not isinstance(member, ast.AnnAssign)]
        node.body = node.body or [ast.Pass()]
        self.owner = node
        self.generic_visit(node)
        self.owner = None
        node.decorator_list = list(
            map(_expression, ACYCLIC if "acyclic" in decorators(node) else ())
        )
        return node

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        if (value := self.constants.get(ast.unparse(node.target))) is not None:
            node.value = ast.Constant(value)
        if node.value is None:
            return ast.Pass()
        assigned = self.visit(node.value)
        if not self.checked and ARRAY in C_TYPES.get(ast.unparse(node.annotation), ""):
            assigned = _expression(f"cython.address({ast.unparse(assigned)}[0])")
        return ast.Assign([node.target], assigned, lineno=node.lineno)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        offered = self.natives.get(node.module or "", {})
        node.names = [alias for alias in node.names if alias.name not in offered]
        return node if node.names else ast.Pass()


def _literal(value: object, wide: bool) -> ast.expr:
    return _expression(f"cython.cast(cython.longlong, {value})" if wide else str(value))


def _expression(source: str) -> ast.expr:
    return ast.parse(source, mode="eval").body
