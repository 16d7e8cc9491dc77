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
        "cpdef int64_t add(self, int64_t[::1] cells, int64_t step=*) except -0x7FFFFFFF",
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


UNIT = {
    "outer.py": """\
# compiled in core
from tiny.inner import STEP, Inner

OWN: Final = STEP + 1

@final
@lock_free
class Outer:
    inner: Inner

    def plain(self) -> int:
        return OWN

    def relay(self) -> None:
        self.inner.tell()

    @needs_lock
    def name(self) -> str:
        return "outer"
""",
    "inner.py": """\
# compiled in core
STEP: Final = 7
OWN: Final = 1

@final
@lock_free
class Inner:
    def tell(self) -> None:
        with lock_taken():
            print(OWN)
""",
}


@pytest.fixture
def stage_unit(stage, tmp_path):
    for name, source in UNIT.items():
        (tmp_path / "tiny" / name).write_text(source)
    return stage


def test_a_unit_holds_its_members_each_with_its_own_constants(stage_unit):
    staged = stage_unit()
    source = staged["tiny._core"].read_text()
    assert source.index("class Inner") < source.index("class Outer")
    assert "print(1)" in source and "return 8" in source
    assert staged["tiny.outer"].read_text().splitlines()[1:] == [
        "OWN = 8",
        "from tiny._core import Outer",
    ]


def test_only_what_leads_to_the_lock_can_raise(stage_unit):
    path = stage_unit()["tiny._core"]
    assert {line.strip() for line in path.with_suffix(".pxd").read_text().splitlines()} >= {
        "cpdef int64_t plain(self) noexcept nogil",
        "cpdef int relay(self) except -1 nogil",
        "cpdef str name(self)",
    }
    assert "with cython.gil:" in path.read_text()
    assert "nogil" not in stage_unit(checked=True)["tiny._core"].with_suffix(".pxd").read_text()


def test_a_unit_refuses_two_things_of_one_name(stage_unit, tmp_path):
    (tmp_path / "tiny" / "third.py").write_text("# compiled in core\nclass Inner:\n    pass\n")
    with pytest.raises(ValueError, match="Inner is defined twice"):
        stage_unit()
