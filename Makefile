PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
INSTALLED_DEV := .venv/.installed-dev

.PHONY: run table1 test lint bench clean

run: $(INSTALLED)
	$(BIN)/structopt run models/ten_bar.yaml

table1: $(INSTALLED)
	$(BIN)/python -m benchmarks.table1

test: $(INSTALLED_DEV)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

lint: $(INSTALLED_DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(INSTALLED_DEV)
	$(BIN)/python -m pip install --quiet --editable ".[bench]"
	$(BIN)/python -m benchmarks.classic_trusses
	$(BIN)/python -m benchmarks.command_time
	$(BIN)/python -m benchmarks.frame_speed
	$(BIN)/python -m benchmarks.frame_sizing
	$(BIN)/python -m benchmarks.steel
	$(BIN)/python -m benchmarks.shape_and_modes
	$(BIN)/python -m benchmarks.two_levels
	$(BIN)/python -m benchmarks.large
	$(BIN)/python -m benchmarks.methods
	$(BIN)/python -m benchmarks.random_trusses

clean:
	rm -rf .venv results dist .mypy_cache .pytest_cache .ruff_cache

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(INSTALLED_DEV): $(INSTALLED)
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
