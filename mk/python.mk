# The Python package, and the linters for all Python code.
# Ruff sees every Python file. A part adds its source, but not its tests, to MYPY_SOURCES.
APT_PACKAGES += coinor-cbc git glpk-utils python3 python3-numpy python3-scipy python3-venv
MYPY_SOURCES += bindings/python/oddcut bindings/python/_oddcut_networkx_info.py examples/python setup.py

PYTHON_OUT := $(TARGET)/python
WHEEL = $(PYTHON_OUT)/wheel/oddcut-*.whl

.PHONY: lint-python python-package test-python test-networkx test-scipy test-python-installs
lint: lint-python
test: test-python test-networkx test-scipy test-python-installs
bench bench-docs test-bench: python-package

lint-python: tools
	$(VENV)/bin/ruff format --check --cache-dir $(TARGET)/ruff .
	$(VENV)/bin/ruff check --cache-dir $(TARGET)/ruff .
	$(VENV)/bin/mypy --strict --cache-dir $(TARGET)/mypy $(MYPY_SOURCES)

# The wheel has other features than `make build`, so it must not overwrite that library.
python-package: tools
	rm -rf $(WHEEL) target/python/build
	CARGO_TARGET_DIR=$(PYTHON_OUT)/cargo $(VENV)/bin/pip wheel --quiet \
		--no-build-isolation --no-deps --wheel-dir $(PYTHON_OUT)/wheel .
	$(VENV)/bin/pip install --quiet --no-deps --force-reinstall $(WHEEL)

test-python: python-package
	cd $(PYTHON_OUT) && $(VENV)/bin/python -B -m pytest -q -p no:cacheprovider \
		$(CURDIR)/bindings/python/tests

# NetworkX's own tests of matching, on the backend.
test-networkx: python-package
	cd $(PYTHON_OUT) && NETWORKX_TEST_BACKEND=oddcut NETWORKX_FALLBACK_TO_NX=True \
		$(VENV)/bin/python -B -m pytest -q -p no:cacheprovider \
		--pyargs networkx.algorithms.tests.test_matching

# SciPy's own tests of linear_sum_assignment, on oddcut's.
test-scipy: python-package
	cd $(PYTHON_OUT) && PYTHONPATH=$(CURDIR)/bindings/python/tests \
		$(VENV)/bin/python -B -m pytest -q -p no:cacheprovider -p in_place_of_scipy \
		--pyargs scipy.optimize.tests.test_linear_assignment

# These builds share a directory, so the crates that oddcut needs are compiled once.
test-python-installs: python-package
	CARGO_TARGET_DIR=$(PYTHON_OUT)/installs bindings/python/tests/check-installs $(VENV) $(WHEEL)
