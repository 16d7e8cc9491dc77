"""Copy the hot modules to a build folder in the shape that Cython compiles best.

A hot module is plain typed Python whose first line is `# compiled`. Its copy has the integer
constants written in and a .pxd beside it, so no type is declared twice by hand.
"""

import ast
import re
from collections import Counter
from pathlib import Path

from build_support import units
from build_support.constants import Constants
from build_support.declarations import Declarations, is_native
from build_support.simplify import Natives, Simplify

NATIVE = "stream_parser.native"
INTRINSIC = re.compile(r'(\w+) "sp_\w+"')


def stage(package: Path, target: Path, checked: bool) -> dict[str, Path]:
    """Stage every hot module of the package; return each extension's staged source by name."""
    sources = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): path.read_text("utf-8")
        for path in sorted(package.rglob("*.py"))
    }
    homes = units.homes(sources)
    natives = {name: _native_names(ast.parse(sources[name])) for name in homes}
    intrinsics = Path(__file__).with_name("intrinsics.pxd").read_text("utf-8")
    natives[NATIVE] = {} if checked else dict.fromkeys(INTRINSIC.findall(intrinsics), False)
    write(target.joinpath(*NATIVE.split(".")).with_suffix(".pxd"), intrinsics)
    staged, known = {}, Constants(sources)
    for home in dict.fromkeys(homes.values()):
        members = {name: ast.parse(sources[name]) for name in homes if homes[name] == home}
        constants = {name: known.visible_in(name) for name in members}
        order = units.in_order(members)
        for name in order if home not in members else ():
            facade = units.facade(home, members[name], constants[name])
            staged[name] = _put(target, name, facade, "")
            members[name].body = units.own_part(members[name], order, constants[name])
        whole = ast.Module([node for name in order for node in members[name].body], [])
        _refuse_clashes(home, whole)
        declarations = _declare(whole, natives, homes, checked)
        parts = [Simplify(constants[name], natives, checked).visit(members[name]) for name in order]
        source = "\n".join(["import cython", *map(ast.unparse, parts), ""])
        staged[home] = _put(target, home, source, declarations)
    return staged


def write(path: Path, content: str) -> None:
    """Leave an unchanged file alone, so that only what changed is compiled again."""
    if not path.exists() or path.read_text("utf-8") != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content, "utf-8")


def _put(target: Path, name: str, source: str, declarations: str) -> Path:
    path = target.joinpath(*name.split("."))
    for folder in path.relative_to(target).parents[:-1]:
        write(target / folder / "__init__.py", "")
    write(path.with_suffix(".pxd"), declarations)
    write(path.with_suffix(".py"), source)
    return path.with_suffix(".py")


def _refuse_clashes(home: str, whole: ast.Module) -> None:
    for name, count in Counter(units.names_in(whole.body)).items():
        if count > 1:
            raise ValueError(f"{name} is defined twice in the modules compiled into {home}")


def _native_names(module: ast.Module) -> dict[str, bool]:
    """The names that a hot module offers at C level, each with whether it is a class."""
    return {
        node.name: isinstance(node, ast.ClassDef)
        for node in module.body
        if isinstance(node, ast.ClassDef) or (isinstance(node, ast.FunctionDef) and is_native(node))
    }


def _declare(module: ast.Module, natives: Natives, homes: dict[str, str], checked: bool) -> str:
    visible = _native_names(module)
    own = [f"cdef class {name}" for name, is_class in visible.items() if is_class]
    imports = ["cimport cython", "from libc.stdint cimport int64_t"]
    for node in module.body:
        if isinstance(node, ast.ImportFrom) and node.module and node.module in natives:
            offered = natives[node.module]
            for name in [alias.name for alias in node.names if alias.name in offered]:
                imports.append(f"from {homes.get(node.module, node.module)} cimport {name}")
                visible[name] = offered[name]
    classes = {name for name, is_class in visible.items() if is_class}
    declarations = Declarations(classes, checked).lines(module)
    return "\n".join([*dict.fromkeys(imports), *own, *declarations, ""])
