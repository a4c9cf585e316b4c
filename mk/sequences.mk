# make test-long    a million random steps through the C ABI; STEPS and SEED choose others
STEPS ?= 1000000
SEED ?= 0

.PHONY: test-sequences test-long
test: test-sequences

# test-c runs these programs too, but under Valgrind, where only a few steps fit.
test-sequences: $(C_OUT)/sequences $(C_OUT)/degrees
	$(C_OUT)/sequences 30000
	$(C_OUT)/degrees 100000

test-long: $(C_OUT)/sequences $(C_OUT)/degrees
	$(C_OUT)/sequences $(STEPS) $(SEED)
	$(C_OUT)/degrees $(STEPS) $(SEED)

$(C_OUT)/sequences $(C_OUT)/degrees: $(C_OUT)/%: tests/c/%.c build | $(C_OUT)
	$(C_COMPILE) -O2 $< -o $@ $(LINK_SHARED)
