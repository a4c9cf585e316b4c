# make bench                        every table, beside LEMON
# make bench BENCH="--repeats 1"    the same with options; BENCH=--help lists them
APT_PACKAGES += coinor-cbc g++ glpk-utils liblemon-dev python3-numpy python3-scipy
MYPY_SOURCES += benches

BENCH_DIR := $(TARGET)/bench
BENCH_HOSTS := $(addprefix $(BENCH_DIR)/,runner weight_runner points reading resolves stops)
BENCH_PROGRAMS := $(addprefix $(BENCH_DIR)/,measure lemon_peer lemon_weight_peer) $(BENCH_HOSTS)
BENCH_DRIVER := $(VENV)/bin/python -B -m benches --directory $(BENCH_DIR)

.PHONY: bench test-bench
test: test-bench

bench: $(BENCH_PROGRAMS)
	@$(BENCH_DRIVER) $(BENCH)

# Times are not judged here: this fails when a program fails or hangs, or its cost is not LEMON's.
test-bench: $(BENCH_PROGRAMS)
	$(BENCH_DRIVER) --size 2000 --dense-size 100 --lp-sizes 100 --stop-size 10000 \
		--resolves 2000 --points 2000 --repeats 1

$(BENCH_DIR):
	mkdir -p $@

$(BENCH_DIR)/measure: benches/measure.c | tools $(BENCH_DIR)
	$(CC) -std=c99 -O2 $(WARNINGS) $< -o $@

$(BENCH_HOSTS): $(BENCH_DIR)/%: benches/%.c build | tools $(BENCH_DIR)
	$(CC) -std=c99 -O2 $(WARNINGS) -pthread -Iinclude $< -L$(RELEASE) -Wl,-rpath,$(RELEASE) -loddcut -o $@

$(BENCH_DIR)/lemon_peer: benches/yardstick/lemon_peer.cpp | tools $(BENCH_DIR)
	$(CXX) -O3 -DNDEBUG $(WARNINGS) $< -llemon -o $@

$(BENCH_DIR)/lemon_weight_peer: benches/lemon_weight_peer.cpp | tools $(BENCH_DIR)
	$(CXX) -O3 -DNDEBUG $(WARNINGS) $< -llemon -o $@
