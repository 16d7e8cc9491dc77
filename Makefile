PYTHON ?= python3
BIN := .venv/bin
PIP_INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check

# A stale extension hides edits to its source, so the install is named after a checksum of all
# that goes into one: compiled modules, the `Final` constants written into them, the grammars
# that become C, and the build.
BUILD_INPUTS := pyproject.toml setup.py $(sort $(wildcard build_support/*.*) \
	$(wildcard stream_parser/languages/*/grammar.bin) \
	$(shell grep -rlE --include='*.py' '^. compiled|: Final' stream_parser))
INSTALLED := .venv/installed-$(firstword $(shell cat $(BUILD_INPUTS) | cksum))
# import-linter must see evaluation/ and gold/ inside the package, where they install.
AS_INSTALLED := build/as-installed
CHECKED := build/checked-copy
RELEASE := build/release-2129b0a
SOURCES := $(filter-out build dist %.egg-info,$(wildcard *))
EXTRAS := $(addprefix .venv/extra-,bench lint teacher test)

.PHONY: run install teacher test test-checked lint bench compare
# Two pips must not write to one environment at once.
.NOTPARALLEL:

run: install
	$(BIN)/stream-parser parse --format tree docs/sample.txt

# The package alone. Each target below adds the extras that it needs.
install: $(INSTALLED)

# On Linux this takes a CUDA build of torch, of several GB, unless .venv has a torch already.
teacher: install .venv/extra-teacher

# A file's tests stay in one process, where they share a cluster, a browser or a fitted pack.
test: install .venv/extra-test
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile -p no:benchmark

# The tests again with index checks compiled in. A copy is built, so this tree stays fast.
test-checked:
	rm -rf $(CHECKED)
	mkdir -p $(CHECKED)
	tar -cf - --exclude='*.so' --exclude=__pycache__ $(SOURCES) | tar -xf - -C $(CHECKED)
	STREAM_PARSER_BOUNDS_CHECKS=1 $(MAKE) -C $(CHECKED) install
	cd $(CHECKED) && test -d build/checked && $(BIN)/python -c \
		'from stream_parser.api.pipeline import is_compiled; assert is_compiled(), "not compiled"'
	$(MAKE) -C $(CHECKED) test

# mypy reads the types of Dask and spaCy, which the test extra brings.
lint: install .venv/extra-test .venv/extra-lint .typing/stream_parser
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	rm -rf $(AS_INSTALLED) && mkdir -p $(AS_INSTALLED)/stream_parser
	cd $(AS_INSTALLED)/stream_parser && ln -s ../../../stream_parser/* ../../../evaluation ../../../gold .
	cd $(AS_INSTALLED) && ../../$(BIN)/lint-imports --no-cache ../../pyproject.toml

# TEXT is a text file, a .conllu file or a folder; without it, the bundled gold text is used.
bench: install .venv/with-spacy-sm
	$(BIN)/stream-parser bench $(if $(TEXT),"$(TEXT)")
	$(BIN)/pytest benchmarks --benchmark-columns=median,iqr,rounds $(if $(TEXT),--text="$(TEXT)")

# TEXT and GOLD may each be several paths. See docs/speed.md for OPTIONS.
compare: install .venv/with-spacy-sm .venv/with-spacy-md $(RELEASE)/.venv/bin/stream-parser
	$(BIN)/python -m benchmarks.compare $(TEXT) $(if $(GOLD),--gold $(GOLD)) $(OPTIONS)

# The release that speeds are measured against. It comes from the git history.
$(RELEASE)/.venv/bin/stream-parser:
	mkdir -p $(RELEASE)
	git archive --output=$(RELEASE).tar $(RELEASE:build/release-%=%)
	tar -xf $(RELEASE).tar -C $(RELEASE) && rm $(RELEASE).tar
	$(PYTHON) -m venv $(RELEASE)/.venv
	$(RELEASE)/$(PIP_INSTALL) --editable $(RELEASE)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

$(INSTALLED): | $(BIN)/pip
	rm -f .venv/installed-*
	find stream_parser -name '*.so' -delete
	$(PIP_INSTALL) --editable .
	touch $@

# Only the extra's requirements: to install the package again would compile it again.
$(EXTRAS): .venv/extra-%: pyproject.toml | $(INSTALLED)
	$(BIN)/python -m build_support.extras $* >$@.txt
	$(PIP_INSTALL) --requirement $@.txt
	touch $@

# An sdist holds no links.
.typing/stream_parser:
	mkdir -p $@
	ln -s ../../evaluation ../../gold $@

# spaCy's own download is the official source of the model; some package indexes carry it too.
.venv/with-spacy-%: | .venv/extra-bench
	$(BIN)/pip show --quiet fr-core-news-$* 2>/dev/null \
		|| $(BIN)/python -m spacy download fr_core_news_$* \
		|| $(BIN)/pip install fr-core-news-$*
	touch $@
