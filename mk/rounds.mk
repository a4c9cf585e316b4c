# make plot-rounds    count the rounds of each method and redraw docs/rounds.svg; options in PLOT
PLOT_DRIVER = $(VENV)/bin/python -B -m benches.count_rounds \
	--program $(RELEASE)/oddcut --directory $(BENCH_DIR)

.PHONY: plot-rounds test-plot-rounds
test: test-plot-rounds

plot-rounds: build tools
	@$(PLOT_DRIVER) --output docs/rounds.svg $(PLOT)

# Fails when a method fails, or when two of them end at different costs.
test-plot-rounds: build tools
	$(PLOT_DRIVER) --output $(BENCH_DIR)/rounds.svg --sizes 16 64 --seeds 2
