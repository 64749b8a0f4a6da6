PYTHON ?= python3
VENV ?= .venv
TOWERS ?= ../shared/data/real/towers
WINE_DIR ?= outputs/windows
MARKS ?= not slow
BIN := $(VENV)/bin

.PHONY: run test test-all pytest lint bench windows validate refit docs

run: $(VENV)/.ready
	$(BIN)/python -m engine +recipe=urmia_2016
	$(BIN)/python -m engine +recipe=urmia_2016 inputs=simulated

# Some tests open the outputs in LibreOffice and Chromium. Without those, they say so and skip.
test: $(VENV)/.ready
	$(BIN)/python -m compileall -q engine
	$(MAKE) --no-print-directory --jobs=2 --keep-going lint pytest

test-all:
	$(MAKE) test MARKS=

pytest: $(VENV)/.ready
	$(BIN)/pytest -q -m "$(MARKS)" -n 2 --dist loadfile --no-loadscope-reorder

lint: $(VENV)/.ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/.ready
	$(BIN)/python -m compileall -q engine
	$(BIN)/python -m tests.benchmarks

windows: $(VENV)/.ready
	tests/windows/setup.sh "$(WINE_DIR)" $(BIN)/uv
	$(BIN)/python -m tests.windows "$(WINE_DIR)"

validate: $(VENV)/.ready
	$(BIN)/python -m tests.validation "$(TOWERS)"

refit: $(VENV)/.ready
	$(BIN)/python -m tests.validation --refit "$(TOWERS)"

docs: $(VENV)/.ready
	$(BIN)/python -m engine.app.reference docs
	$(BIN)/python -m engine --schema > recipes/recipe.schema.json

$(VENV)/.ready: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python --editable ".[dev]"
	touch $@
