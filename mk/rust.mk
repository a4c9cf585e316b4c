.PHONY: lint-rust test-rust
lint: lint-rust
test: test-rust

lint-rust: tools
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps --lib

test-rust: tools
	$(CARGO) test --locked
