PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint viewers bench docs

run: $(VENV)/.ready
	$(BIN)/python -m engine +recipe=urmia_2016
	$(BIN)/python -m engine +recipe=urmia_2016 inputs=simulated

test:
	$(MAKE) --no-print-directory -j2 lint viewers
	$(BIN)/pytest -q -n 2 --dist loadfile

lint: $(VENV)/.ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Some tests open the outputs in LibreOffice and Chromium. Where these cannot be installed, those tests say so and skip.
viewers:
	@if ! { command -v soffice && command -v chromium; } >/dev/null && [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null; then \
		apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
			libreoffice-calc chromium >/dev/null || echo "LibreOffice and Chromium could not be installed."; \
	fi

bench: $(VENV)/.ready
	$(BIN)/python -m compileall -q engine
	$(BIN)/python -m tests.benchmarks

docs: $(VENV)/.ready
	$(BIN)/python -m engine.app.reference > docs/reference.md

$(VENV)/.ready: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python --editable ".[dev]"
	touch $@
