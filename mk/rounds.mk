# make plot-rounds    count the rounds of each method and redraw docs/rounds.svg; options in PLOT
# make search-rounds  search small graphs for the most rounds; options in SEARCH
SEARCH_DRIVER = $(VENV)/bin/python -B -m benches.search_rounds --directory $(BENCH_DIR)/worst
PLOT_DRIVER = $(VENV)/bin/python -B -m benches.count_rounds \
	--program $(RELEASE)/oddcut --directory $(BENCH_DIR)

.PHONY: plot-rounds search-rounds test-plot-rounds
test: test-plot-rounds

plot-rounds: build tools
	@$(PLOT_DRIVER) --output docs/rounds.svg $(PLOT)

search-rounds: python-package
	@$(SEARCH_DRIVER) $(SEARCH)

# Fails when a method fails, or when two of them end at different costs.
test-plot-rounds: build tools python-package
	$(PLOT_DRIVER) --output $(BENCH_DIR)/rounds.svg --sizes 16 64 --seeds 2
	$(SEARCH_DRIVER) --sizes 8 --seeds 1 --steps 50
