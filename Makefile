PYTHON ?= python3
SHARED ?= ../shared
BIN := .venv/bin

.PHONY: run test lint data skill validation glossary benchmarks browser

run: .venv/run-installed
	$(BIN)/codscope serve $(ARGS)

test: browser
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

lint: .venv/dev-installed node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

data: .venv/run-installed
	$(BIN)/codscope fit-warming $(SHARED)/assessments $(SHARED)/newest $(SHARED)/series/ssp-global-sst.csv \
		--output data/climate/warming.json
	$(BIN)/codscope fit $(SHARED)/assessments --later $(SHARED)/later --species cod --keep-fits --output data --seed 1
	$(BIN)/codscope fit-newest $(SHARED)/newest --output data
	$(BIN)/codscope fit-barents $(SHARED)/assessments/northeast-arctic $(SHARED)/series/barents-sea.csv \
		--output data/barents/ecosystem.json
	$(BIN)/codscope map-barents --output data/barents/regimes.json
	$(BIN)/codscope fit-papers $(SHARED)/series/ram-2010-cod.csv $(SHARED)/series/six-stocks.csv \
		--output data/papers/results.json

skill: .venv/run-installed
	for v in 2 3; do \
		$(BIN)/codscope skill $(SHARED)/other-stocks --v $$v --json | $(BIN)/python -c \
			"import json, sys; scores = json.load(sys.stdin); del scores['by_fold']; print(json.dumps(scores, indent=1))" \
			>data/papers/other-stocks-skill-$$v.json; \
	done

validation: .venv/run-installed
	$(BIN)/codscope score-outlook $(SHARED)/other-stocks $(SHARED)/real-time --output data/papers/track-record.json
	$(BIN)/codscope validation $(SHARED)/series/six-stocks.csv >docs/validation.md

glossary: .venv/run-installed
	$(BIN)/python -c "from components.ui.glossary import as_markdown; print(as_markdown())" >docs/glossary.md

benchmarks: browser
	$(BIN)/python -m benchmarks $(ARGS)

# A Chromium on PATH serves as well as Playwright's own. With neither, the browser tests skip.
browser: .venv/dev-installed
	@command -v chromium >/dev/null \
		|| command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null \
		|| $(BIN)/playwright install chromium \
		|| echo "No browser could be installed: the browser tests will be skipped."

node_modules/installed: package.json
	@command -v npm >/dev/null || { echo "Checking the scripts needs Node.js 18 or newer, with npm."; exit 1; }
	npm install --no-package-lock --no-audit --no-fund --silent
	touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Codscope needs Python 3.11 or newer.")'
	$(PYTHON) -m venv .venv

.venv/run-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/run-installed
