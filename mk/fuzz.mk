# make fuzz    fuzz each parser in turn; FUZZ_PARSERS and FUZZ_SECONDS choose which and how long
FUZZ_PARSERS ?= $(notdir $(wildcard fuzz/seeds/*)) any
FUZZ_SECONDS ?= 120

.PHONY: fuzz lint-fuzz
lint: lint-fuzz

# `cargo install --git` searches the whole repository, and refuses to choose between two programs.
fuzz/Cargo.toml:
	ln -sf manifest.toml $@

lint-fuzz: tools fuzz/Cargo.toml
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml

fuzz: compiler fuzz/Cargo.toml
	@command -v c++ >/dev/null || tools/install-packages g++
	@$(CARGO) fuzz --version >/dev/null 2>&1 || $(CARGO) install --locked cargo-fuzz
	fuzz/run $(FUZZ_SECONDS) $(FUZZ_PARSERS)
