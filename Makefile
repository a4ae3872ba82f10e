PYTHON ?= python3
BIN := .venv/bin
GROSS := 12 6 "x^3+y+y^2" "y^3+x+x^2"

.PHONY: demo test notebook lint benchmark

demo: .venv/.base
	$(BIN)/bbalg analyze $(GROSS)
	$(BIN)/bbalg verify $(GROSS)

test: .venv/.dev
	$(BIN)/python -m pytest -q -n auto

notebook: .venv/.notebook
	$(BIN)/jupyter lab notebooks --allow-root  # containers often have no other user

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/.dev
	$(BIN)/python -m tests.benchmarks.algebra
	$(BIN)/python -m tests.benchmarks.distance
	$(BIN)/python -m tests.benchmarks.structure
	$(BIN)/python -m tests.benchmarks.search
	$(BIN)/python -m tests.benchmarks.tables

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[$*]"
	touch $@
