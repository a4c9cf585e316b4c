# make bench                        every table
# make bench BENCH="--repeats 1"    the same with options; BENCH=--help lists them
# make bench-race                   only the race against another commit, which needs less built
# make bench-docs                   as bench, and rewrite those tables and the plot in docs/speed.md
APT_PACKAGES += coinor-cbc g++ git glpk-utils liblemon-dev python3-numpy python3-scipy python3-venv
MYPY_SOURCES += benches

BENCH_DIR := $(TARGET)/bench
BENCH_HOSTS := $(addprefix $(BENCH_DIR)/,runner weight_runner points reading resolves small stops \
	threads unmatched)
BENCH_PEERS := $(addprefix $(BENCH_DIR)/,lemon_small_peer lemon_weight_peer)
BENCH_PROGRAMS := $(addprefix $(BENCH_DIR)/,measure lemon_peer) $(BENCH_PEERS) $(BENCH_HOSTS)
LEMON_READER := benches/yardstick/lemon_graph.h
BENCH_DRIVER := CARGO="$(CARGO)" $(VENV)/bin/python -B -m benches --directory $(BENCH_DIR) \
	--library $(RELEASE)/liboddcut.so
# The peers in Python need a later NumPy than the tests have, so they get a venv of their own.
PEERS_VENV := $(BENCH_DIR)/peers
# The race puts another library under the hosts. That takes a RUNPATH, which LD_LIBRARY_PATH
# overrides, and lazy binding, since an older library lacks the newer calls.
BENCH_LINK := -L$(RELEASE) -Wl,-rpath,$(RELEASE),--enable-new-dtags,-z,lazy -loddcut

.PHONY: bench bench-race bench-docs bench-peers test-bench
test: test-bench

bench: $(BENCH_PROGRAMS) bench-peers
	@$(BENCH_DRIVER) --python $(PEERS_VENV)/bin/python $(BENCH)

bench-race: $(BENCH_DIR)/measure $(BENCH_HOSTS)
	@$(BENCH_DRIVER) --tables race $(BENCH)

bench-docs: $(BENCH_PROGRAMS) bench-peers
	@$(BENCH_DRIVER) --python $(PEERS_VENV)/bin/python --page docs/speed.md $(BENCH)

bench-peers: $(PEERS_VENV)/requirements.txt python-package
	$(PEERS_VENV)/bin/pip install --quiet --no-deps --force-reinstall $(WHEEL)

# The copy is made last, so an install that was cut short is done again.
$(PEERS_VENV)/requirements.txt: benches/requirements.txt | tools
	/usr/bin/python3 -m venv $(PEERS_VENV)
	$(PEERS_VENV)/bin/pip install --quiet --requirement $<
	cp $< $@

# Times are not judged here: this fails when a program fails or hangs, or its cost is not LEMON's.
# The library races a copy of itself, which takes neither a second build nor git's history.
# Of the peers in Python only SciPy is run, as the tables say, so no second venv is needed.
test-bench: $(BENCH_PROGRAMS)
	cp docs/speed.md $(BENCH_DIR)/speed.md
	$(BENCH_DRIVER) --size 2000 --dense-size 100 --lp-sizes 100 --stop-size 10000 \
		--lp-growth-sizes 100,600 \
		--resolves 2000 --points 2000 --hard-size 1000 --growth-sizes 10000 --repeats 1 \
		--peers scipy --against-library $(RELEASE)/liboddcut.so --page $(BENCH_DIR)/speed.md
	CARGO="$(CARGO)" BENCH_DIR=$(BENCH_DIR) BENCH_LIBRARY=$(RELEASE)/liboddcut.so \
		$(VENV)/bin/python -B -m pytest -q -p no:cacheprovider benches/test_race.py \
		benches/test_jobs.py

$(BENCH_DIR):
	mkdir -p $@

$(BENCH_DIR)/measure: benches/measure.c | tools $(BENCH_DIR)
	$(CC) -std=c99 -O2 $(WARNINGS) $< -o $@

$(BENCH_HOSTS): $(BENCH_DIR)/%: benches/%.c benches/program.h build | tools $(BENCH_DIR)
	$(CC) -std=c99 -O2 $(WARNINGS) -pthread -Iinclude $< $(BENCH_LINK) -lm -o $@

$(BENCH_DIR)/lemon_peer: benches/yardstick/lemon_peer.cpp $(LEMON_READER) | tools $(BENCH_DIR)
	$(CXX) -O3 -DNDEBUG $(WARNINGS) $< -llemon -o $@

$(BENCH_PEERS): $(BENCH_DIR)/%: benches/%.cpp $(LEMON_READER) | tools $(BENCH_DIR)
	$(CXX) -O3 -DNDEBUG $(WARNINGS) $< -llemon -o $@
