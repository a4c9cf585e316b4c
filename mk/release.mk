# What earlier releases have promised, beyond the C ABI: see tests/release/README.md.
# make hold    at a release: add what is new to the lists, the commands and the stored files
APT_PACKAGES += coinor-cbc g++ glpk-utils

RELEASE_CHECKS := $(addprefix test-release-,rust cpp julia python)
JULIA_IF_FETCHED := $(filter $(JULIA_FETCHED),$(JULIA))

.PHONY: hold test-release $(RELEASE_CHECKS)
test: test-release
test-release: $(RELEASE_CHECKS)

test-release-rust: build
	tests/release/check-rust $(RELEASE)/liboddcut.rlib

test-release-cpp: tools build
	CXX="$(CXX)" tests/release/check-cpp $(RELEASE)

test-release-julia: tools build $(JULIA_IF_FETCHED)
	tests/release/check-julia $(JULIA) $(RELEASE)/liboddcut.so

test-release-python: build python-package
	ODDCUT_PROGRAM=$(RELEASE)/oddcut $(VENV)/bin/python -B -m pytest -q -p no:cacheprovider \
		tests/release

hold: abi python-package $(JULIA_IF_FETCHED)
	$(VENV)/bin/python -B tests/release/signatures.py
	$(VENV)/bin/python -B tests/release/transcript.py $(RELEASE)/oddcut
	$(VENV)/bin/python -B tests/release/stored.py $(RELEASE)/oddcut
	ODDCUT_LIBRARY=$(RELEASE)/liboddcut.so $(JULIA) --startup-file=no \
		tests/release/surface.jl packaging/julia.txt bindings/julia --append
