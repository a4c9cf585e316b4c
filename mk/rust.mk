# `make check` runs the unit tests, and each test crate but these, which wait for LP solvers.
SLOW_RUST_TESTS := backends lp
RUST_TESTS := $(patsubst tests/%.rs,%,$(subst /main.rs,.rs,$(wildcard tests/*.rs tests/*/main.rs)))

.PHONY: lint-rust check-rust test-rust test-races
lint: lint-rust
check: check-rust
test: test-rust test-races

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

# ThreadSanitizer comes with the stable compiler, but its flag needs RUSTC_BOOTSTRAP. Naming the
# target keeps that flag away from the build scripts.
test-races: tools
	RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$(TARGET)/races \
		TSAN_OPTIONS=suppressions=$(CURDIR)/tests/threads/suppressions.txt \
		CARGO_PROFILE_TEST_OPT_LEVEL=1 CARGO_PROFILE_TEST_DEBUG=line-tables-only \
		RUSTFLAGS="-Zsanitizer=thread -Cunsafe-allow-abi-mismatch=sanitizer --cfg race_detector" \
		$(CARGO) test --locked --no-default-features --target "$$(rustc --print host-tuple)" \
		--test threads -- --test-threads 1 sameness
