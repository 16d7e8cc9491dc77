"""Compile the hot modules. Without a C compiler the same sources run interpreted."""

import os
import sys
import warnings
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

sys.path.insert(0, str(Path(__file__).parent))
from build_support.staging import stage, write

with warnings.catch_warnings(action="ignore"):  # This copy of the package is not compiled yet.
    from build_support.routines import module_source
    from stream_parser.packs.routines import module_name

CHECKED = os.environ.get("STREAM_PARSER_BOUNDS_CHECKS") == "1"
STAGE = Path("build", "checked" if CHECKED else "staged")
HEADER = Path("build_support/intrinsics.h")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "nonecheck": CHECKED,
    "wraparound": False,
    "cpow": True,
    "auto_pickle": False,
    "binding": False,
}
# Fused multiply-add would make fitted weights depend on the processor.
FLAGS = [] if sys.platform == "win32" else ["-O2", "-g0", "-ffp-contract=off"]
# For GCC; Clang does as much unasked. A loop over a string then asks for its width only once.
if sys.platform == "linux":
    FLAGS += ["-funswitch-loops", "-fno-plt", "-finline-limit=600"]
    FLAGS += ["--param=large-function-growth=400", "--param=inline-unit-growth=100"]

# Cython's support code is compiled once, not into every module.
SUPPORT = "stream_parser._support"

sources = stage(Path("stream_parser"), STAGE, CHECKED) | {
    SUPPORT: STAGE / "stream_parser/_support.c"
}
# A checked build runs every grammar from its tables.
grammars = {
    module_name(path.parent.name): path
    for path in sorted(Path("stream_parser/languages").glob("*/grammar.bin"))
    if not CHECKED
}
sources |= {name: STAGE / f"{name}.c" for name in grammars}
# The longest first, so that no core waits for one of them at the end.
extensions = [
    Extension(
        name,
        [str(sources[name])],
        include_dirs=[str(HEADER.parent)],
        depends=[str(HEADER)],
        extra_compile_args=FLAGS,
    )
    for name in sorted(sources, key=lambda name: "._" not in name)
]


def packages():
    """evaluation/ and gold/ lie beside the package and install inside it."""
    beside = find_packages(include=["evaluation", "evaluation.*", "gold"])
    inside = find_packages(include=["stream_parser", "stream_parser.*"])
    return inside + [f"stream_parser.{name}" for name in beside]


def translate(extensions):
    """Give each extension its C source. This is slow, and an sdist or metadata needs none."""
    for name, path in grammars.items():
        write(sources[name], module_source(name, path))
    translated = cythonize(
        extensions,
        shared_utility_qualified_name=SUPPORT,
        # Other systems start a worker by running this file again.
        nthreads=os.cpu_count() if sys.platform == "linux" and sys.version_info < (3, 14) else 0,
        include_path=[str(STAGE)],
        compiler_directives=DIRECTIVES,
        quiet=True,
    )
    c_sources = {extension.name: extension.sources for extension in translated}
    for extension in extensions:
        extension.sources = c_sources[extension.name]


class BuildIfPossible(build_ext):
    """All or nothing, since a compiled module cannot call an interpreted one."""

    def build_extensions(self):
        probe = STAGE / "probe.c"
        probe.write_text("#include <Python.h>\n")
        try:
            self.compiler.compile([str(probe)], output_dir=self.build_temp)
        except (CCompilerError, ExecError, PlatformError) as error:
            self.warn(f"no working C compiler ({error}): the parser will run interpreted, slowly")
            self.extensions.clear()
        else:
            translate(self.extensions)
        self.parallel = os.cpu_count()  # As an option of `setup`, it is lost under pip.
        super().build_extensions()


setup(packages=packages(), ext_modules=extensions, cmdclass={"build_ext": BuildIfPossible})
