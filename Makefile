# make run      build the library and run the C example
# make install  install below PREFIX, which is /usr/local by default
# make check    the linters, and the Rust tests but for the slow ones
# make test     install what is missing and run every check for this platform
# make dist     wheels and archives for Linux, ARM and Windows, which make test-ports runs
# make docs     the manual as a site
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

# Gives the shared library in a folder the name that the loader asks for. Windows needs none.
ifeq ($(shell uname -s),Darwin)
link_soname = ln -sf liboddcut.dylib $(1)/liboddcut.0.dylib
else ifneq ($(OS),Windows_NT)
link_soname = ln -sf liboddcut.so $(1)/liboddcut.so.0
endif

check test: lint

include $(sort $(wildcard mk/*.mk))

build: compiler
	$(CARGO) build --release --locked
	$(call link_soname,$(RELEASE))

# Building needs no more than this, so `make run` installs nothing where a C compiler works.
compiler:
	@command -v $(firstword $(CC)) >/dev/null || tools/install-packages gcc libc6-dev

tools: compiler
	@tools/install-packages $(sort $(APT_PACKAGES))
	@tools/install-linters "$(VENV)"

clean:
	$(CARGO) clean
