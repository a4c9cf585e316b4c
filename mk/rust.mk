# `make check` runs the unit tests, and each test crate but these, which wait for LP solvers.
SLOW_RUST_TESTS := backends lp
RUST_TESTS := $(patsubst tests/%.rs,%,$(subst /main.rs,.rs,$(wildcard tests/*.rs tests/*/main.rs)))

.PHONY: lint-rust check-rust test-rust
lint: lint-rust
check: check-rust
test: test-rust

lint-rust: tools
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps --lib

check-rust: tools
	$(CARGO) test --locked --quiet --lib --bins \
		$(addprefix --test=,$(filter-out $(SLOW_RUST_TESTS),$(RUST_TESTS)))

test-rust: tools
	$(CARGO) test --locked
