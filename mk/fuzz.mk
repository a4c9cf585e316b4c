# make fuzz    fuzz each parser in turn; FUZZ_PARSERS and FUZZ_SECONDS choose which and how long
FUZZ_PARSERS ?= $(notdir $(wildcard fuzz/seeds/*)) any
FUZZ_SECONDS ?= 120

.PHONY: fuzz lint-fuzz
lint: lint-fuzz

lint-fuzz: tools
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml

fuzz: compiler
	@command -v c++ >/dev/null || tools/install-packages g++
	@$(CARGO) fuzz --version >/dev/null 2>&1 || $(CARGO) install --locked cargo-fuzz
	fuzz/run $(FUZZ_SECONDS) $(FUZZ_PARSERS)
