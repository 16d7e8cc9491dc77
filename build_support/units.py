"""Merge hot modules into one unit of compilation, so that the C compiler can inline across them.

A module joins a unit by its first line, `# compiled in NAME`. It stays importable under its own
name, as a small extension that takes its classes and functions from the unit.
"""

import ast
from graphlib import TopologicalSorter

MARKER = "# compiled"
IN_UNIT = MARKER + " in "


def homes(sources: dict[str, str]) -> dict[str, str]:
    """For each hot module, the extension that holds its code: itself, or its unit."""
    found = {}
    for name, source in sources.items():
        first_line = source.partition("\n")[0]
        if first_line == MARKER:
            found[name] = name
        elif first_line.startswith(IN_UNIT):
            found[name] = f"{name.partition('.')[0]}._{first_line.removeprefix(IN_UNIT)}"
    return found


def in_order(members: dict[str, ast.Module]) -> list[str]:
    """Each after those that it imports."""
    needs = {
        name: sorted(
            node.module
            for node in module.body
            if isinstance(node, ast.ImportFrom) and node.module in members
        )
        for name, module in members.items()
    }
    return list(TopologicalSorter(needs).static_order())


def own_part(module: ast.Module, unit: list[str], constants: dict[str, int]) -> list[ast.stmt]:
    """What a module brings to its unit: not its integers, which are written in where used."""
    return [
        node
        for node in module.body
        if not (isinstance(node, ast.ImportFrom) and node.module in unit)
        and not isinstance(node, ast.Expr)
        and _defined(node) not in constants
    ]


def names_in(body: list[ast.stmt]) -> list[str]:
    return [name for name in map(_defined, body) if name]


def facade(unit: str, module: ast.Module, constants: dict[str, int]) -> str:
    """The source of the extension that stands for a member."""
    lines = [repr(ast.get_docstring(module) or "")]
    for name in names_in(module.body):
        if name in constants:
            lines.append(f"{name} = {constants[name]}")
        elif not name.startswith("_"):
            lines.append(f"from {unit} import {name}")
    return "\n".join([*lines, ""])


def _defined(node: ast.stmt) -> str:
    if isinstance(node, ast.ClassDef | ast.FunctionDef):
        return node.name
    if isinstance(node, ast.AnnAssign):
        return ast.unparse(node.target)
    return ast.unparse(node.targets[0]) if isinstance(node, ast.Assign) else ""
