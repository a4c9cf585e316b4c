# Ruff sees every Python file. A part adds its source, but not its tests, to MYPY_SOURCES.
APT_PACKAGES += python3 python3-venv

.PHONY: lint-python
lint: lint-python

lint-python: tools
	$(VENV)/bin/ruff format --check --cache-dir $(TARGET)/ruff .
	$(VENV)/bin/ruff check --cache-dir $(TARGET)/ruff .
	$(if $(MYPY_SOURCES),$(VENV)/bin/mypy --strict --cache-dir $(TARGET)/mypy $(MYPY_SOURCES))
