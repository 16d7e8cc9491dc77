"""Find the `Final` integers of a module, which the build writes in where they are used."""

import ast


class Constants:
    def __init__(self, sources: dict[str, str]) -> None:
        self._sources = sources
        self._found: dict[str, dict[str, int]] = {}

    def visible_in(self, name: str) -> dict[str, int]:
        """Those that a module defines or imports; `alias.NAME` for a whole module."""
        if name not in self._found:
            found: dict[str, int] = self._found.setdefault(name, {})
            for node in ast.parse(self._sources.get(name, "")).body:
                if isinstance(node, ast.ImportFrom):
                    found |= self._imported(node)
                elif isinstance(node, ast.AnnAssign):
                    found |= _defined(node, found)
        return self._found[name]

    def _imported(self, node: ast.ImportFrom) -> dict[str, int]:
        found: dict[str, int] = {}
        for alias in node.names:
            local = alias.asname or alias.name
            if (whole := f"{node.module}.{alias.name}") in self._sources:
                found |= {f"{local}.{name}": n for name, n in self.visible_in(whole).items()}
            elif alias.name in (offered := self.visible_in(node.module or "")):
                found[local] = offered[alias.name]
        return found


def _defined(node: ast.AnnAssign, known: dict[str, int]) -> dict[str, int]:
    if node.value is None or "Final" not in ast.dump(node.annotation):
        return {}
    try:
        value = eval(ast.unparse(node.value), {"__builtins__": {}}, dict(known))
    except NameError:
        return {}  # Not plain arithmetic, so it stays a Python object.
    return {ast.unparse(node.target): value} if type(value) is int else {}
