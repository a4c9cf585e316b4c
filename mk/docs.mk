# The docs: the list of C functions, and the links. Each language's tests run its code blocks.
APT_PACKAGES += python3

.PHONY: lint-docs
lint: lint-docs

lint-docs: tools
	tests/docs/check-c-api include/oddcut.h docs/c-api.md
	python3 tests/docs/check_links.py $(wildcard *.md docs/*.md tests/*/*.md)
