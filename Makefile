PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv/lowest
GROSS := 12 6 "x^3+y+y^2" "y^3+x+x^2"

.PHONY: demo kernels test test-quick test-lowest notebook docs lint benchmark

demo: .venv/.graphs
	$(BIN)/bbalg analyze $(GROSS) --brief
	$(BIN)/bbalg verify $(GROSS)

# Compiles the kernels once, where each process of the tests would otherwise do so.
kernels: .venv/.dev
	$(BIN)/bbalg search --order 4 --q 3 --total-timeout 60 > /dev/null

test: .venv/.dev
	$(BIN)/python -m pytest -q -n auto

test-quick: .venv/.dev
	$(BIN)/python -m pytest -q -n auto -m "not slow"

# qldpc cannot be installed beside the lowest scipy, so the tests and the page that use it are left out.
test-lowest: $(LOWEST)/.installed
	PATH="$(CURDIR)/$(LOWEST)/bin:$$PATH" python -m pytest -q -k "not qldpc" --deselect docs/files.md

notebook: .venv/.notebook
	$(BIN)/jupyter lab notebooks --allow-root  # containers often have no other user

# The root is the source folder, so that the README and the notebooks are pages where they lie.
docs: .venv/.docs
	$(BIN)/sphinx-build --quiet --fresh-env --fail-on-warning --conf-dir docs/sphinx \
		--doctree-dir build/doctrees . build/manual
	@echo "The manual is in build/manual/index.html"

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/.dev
	$(BIN)/python -m tests.benchmarks.algebra
	$(BIN)/python -m tests.benchmarks.distance
	$(BIN)/python -m tests.benchmarks.structure
	$(BIN)/python -m tests.benchmarks.automorphisms
	$(BIN)/python -m tests.benchmarks.recovery
	$(BIN)/python -m tests.benchmarks.search
	$(BIN)/python -m tests.benchmarks.atlas
	$(BIN)/python -m tests.benchmarks.tables
	$(BIN)/python -m tests.benchmarks.proofs
	$(BIN)/python -m tests.benchmarks.startup
	$(BIN)/python -m tests.benchmarks.logicals
	$(BIN)/python -m tests.benchmarks.groups
	$(BIN)/python -m tests.benchmarks.blocks
	$(BIN)/python -m tests.benchmarks.modules

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[$*,graphs]"
	touch $@

$(LOWEST)/.installed: pyproject.toml tests/lowest.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python -m tests.lowest > $(LOWEST)/requirements.txt
	$(LOWEST)/bin/python -m pip install --quiet -r $(LOWEST)/requirements.txt -e .
	touch $@
