# The MIP hosts in examples/mip. `make bench-mip` rewrites the tables in docs/mip.md.
APT_PACKAGES += coinor-libcbc-dev libglpk-dev pkgconf
MYPY_SOURCES += examples/mip

MIP_OUT := $(TARGET)/mip
MIP_HOSTS := $(addprefix $(MIP_OUT)/,glpk cbc lagrange two_matching)

.PHONY: test-mip bench-mip
test: test-mip

$(MIP_OUT):
	mkdir -p $@

$(MIP_HOSTS): examples/mip/model.h include/oddcut.h | tools build $(MIP_OUT)

$(MIP_OUT)/glpk $(MIP_OUT)/two_matching: $(MIP_OUT)/%: examples/mip/%.c
	$(C_COMPILE) -O2 $< -o $@ $(LINK_SHARED) -lglpk -lm

$(MIP_OUT)/lagrange: examples/mip/lagrange.c
	$(C_COMPILE) -O2 $< -o $@ $(LINK_SHARED) -lm

# -isystem keeps our warnings out of CBC's headers.
$(MIP_OUT)/cbc: examples/mip/cbc.cpp examples/mip/OddCutGenerator.hpp
	$(CXX) -std=c++11 -pedantic $(WARNINGS) -O2 -Iinclude $(CXXFLAGS) \
		$$(pkg-config --cflags cbc | sed 's/\(^\| \)-I/ -isystem /g') $< -o $@ \
		$(LINK_SHARED) $$(pkg-config --libs cbc)

# `tools` installs highspy and PySCIPOpt, from tools/requirements.txt.
test-mip: $(MIP_HOSTS) python-package
	tests/mip/check $(MIP_OUT) $(VENV)/bin/python
	PYTHONPATH=examples/mip $(VENV)/bin/python -B -m pytest -q -p no:cacheprovider tests/mip

bench-mip: $(MIP_HOSTS) python-package
	@$(VENV)/bin/python -B -m benches.mip $(MIP_OUT) docs/mip.md $(BENCH_MIP)
