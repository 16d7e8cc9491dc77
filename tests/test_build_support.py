import os
from pathlib import Path

import pytest

SOURCES = {
    "limits.py": "SMALL: Final = 3\nWIDE: Final = 1 << 40\n",
    "base.py": "# compiled\nclass Base:\n    pass\n",
    "hot.py": """\
# compiled
from tiny import limits as L
from tiny.base import Base
from tiny.limits import WIDE
from stream_parser.native import prefetch

@final
class Counter:
    total: int
    _base: Base | None

    def add(self, cells: Int64s, step: int = 1) -> int:
        view: Int64s = cells
        is_big = step > L.SMALL
        prefetch(view, step)
        return view[0] + WIDE + (1 << step)

    def _check(self) -> bool:
        return True

    def each(self):
        yield self.total
""",
}


@pytest.fixture
def stage(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent.parent)
    from build_support.staging import stage

    (tmp_path / "tiny").mkdir()
    for name, source in SOURCES.items():
        (tmp_path / "tiny" / name).write_text(source)
    return lambda checked=False: stage(tmp_path / "tiny", tmp_path / "staged", checked)


def test_only_marked_modules_are_staged(stage):
    assert sorted(stage()) == ["tiny.base", "tiny.hot"]


def test_declarations_come_from_the_annotations(stage):
    declared = stage()["tiny.hot"].with_suffix(".pxd").read_text()
    assert {line.strip() for line in declared.splitlines()} >= {
        "from tiny.base cimport Base",
        "@cython.final",
        "cdef public int64_t total",
        "cdef Base _base",
        '@cython.locals(is_big="bint", view="int64_t*")',
        "cpdef int64_t add(self, int64_t[::1] cells, int64_t step=*) except? -1",
        "cdef inline bint _check(self) except -1",
    }
    assert "each" not in declared


def test_constants_are_written_in_and_shifts_are_wide(stage):
    source = stage()["tiny.hot"].read_text()
    assert "step > 3" in source
    assert f"cython.cast(cython.longlong, {1 << 40})" in source
    assert "cython.cast(cython.longlong, 1) << step" in source


def test_a_checked_build_has_no_bare_pointer(stage):
    assert "cython.address" in stage()["tiny.hot"].read_text()
    path = stage(checked=True)["tiny.hot"]
    assert "cython.address" not in path.read_text()
    assert "int64_t*" not in path.with_suffix(".pxd").read_text()


def test_an_intrinsic_takes_an_address_and_stays_python_in_a_checked_build(stage):
    assert "prefetch(cython.address(view[step]))" in stage()["tiny.hot"].read_text()
    assert "prefetch(view, step)" in stage(checked=True)["tiny.hot"].read_text()


def test_only_the_modules_that_a_change_reaches_are_written_again(stage, tmp_path):
    for path in stage().values():
        os.utime(path, (0, 0))
    (tmp_path / "tiny" / "limits.py").write_text(SOURCES["limits.py"].replace("3", "4"))
    assert [name for name, path in stage().items() if path.stat().st_mtime] == ["tiny.hot"]
