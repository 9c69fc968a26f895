PYTHON ?= python3
PROFILE ?= quick
BIN := .venv/bin
READY := .venv/.ready
export LNSLIB_CACHE ?= $(CURDIR)/.cache

.DEFAULT_GOAL := help
.PHONY: help book notebook lab test lint pages bench clean

help: ## List these targets
	@awk -F':.*## ' '/^[a-z]+:.*## /{printf "  make %-9s %s\n", $$1, $$2}' Makefile

book: $(READY) ## Build the book in book/_build/html  [PROFILE=ci|quick|release] [SCHEDULER=tcp://host:port]
	@$(BIN)/lnslib book --profile "$(PROFILE)" --out book/_build/html $(if $(SCHEDULER),--scheduler "$(SCHEDULER)")

notebook: $(READY) ## Run one notebook into results/  NAME=fig07 [PARAMS="max_L=20000"] [PROFILE=...]
	@$(BIN)/python -m lnslib.companion.single "$(NAME)" --profile "$(PROFILE)" $(PARAMS)

lab: $(READY) ## Open the notebooks in JupyterLab
	$(BIN)/jupyter lab notebooks

test: $(READY) ## Run the tests
	$(BIN)/pytest -q

lint: $(READY) ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

pages: $(READY) ## Check the built book in headless Chromium
	$(BIN)/pytest -q .ci/test_pages.py

bench: $(READY) ## Time lnslib against its peers, and update the book's benchmark figures
	$(BIN)/pip install -q -r requirements-bench.txt
	@$(BIN)/python -m lnslib.companion.single benchmark --profile release --export book/manual/benchmark $(PARAMS)

clean: ## Remove the built book and every cached result
	rm -rf book/_build .cache results notebooks/results

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: set PYTHON=...")'
	@echo "Installing the pinned packages into .venv"
	@$(PYTHON) -m venv .venv
	@$(BIN)/pip install -q -r requirements.txt
	@$(BIN)/pip install -q --no-deps --no-build-isolation -e .
	@touch $@
