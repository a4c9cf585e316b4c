# make run      build the library and run the C example
# make install  install below PREFIX, which is /usr/local by default
# make check    the linters, and the Rust tests but for the slow ones
# make test     install what is missing and run every check
# make lint     formatters and linters only
# make header   rewrite include/oddcut.h from src/ffi
#
# Each part of the project has a file in mk/. It adds its Debian packages to APT_PACKAGES and its
# checks to the prerequisites of `test` and `lint`. A check that needs a tool depends on `tools`.

.DEFAULT_GOAL := build
.DELETE_ON_ERROR:
.PHONY: build check test lint tools compiler clean

CARGO ?= cargo
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
VENV := $(TARGET)/venv
WARNINGS := -Wall -Wextra -Werror
APT_PACKAGES :=

check test: lint

include $(sort $(wildcard mk/*.mk))

build: compiler
	$(CARGO) build --release --locked
	ln -sf liboddcut.so $(RELEASE)/liboddcut.so.0

# Building needs no more than this, so `make run` installs nothing where a C compiler works.
compiler:
	@command -v $(firstword $(CC)) >/dev/null || tools/install-packages gcc libc6-dev

tools: compiler
	@tools/install-packages $(sort $(APT_PACKAGES))
	@tools/install-linters "$(VENV)"

clean:
	$(CARGO) clean
