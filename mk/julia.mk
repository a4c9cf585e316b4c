# The Julia package. The tests run on JULIA, or on the julia on PATH, or on one fetched from Debian.
APT_PACKAGES += glpk-utils

JULIA_OUT := $(TARGET)/julia
JULIA_FETCHED := $(JULIA_OUT)/runtime/julia
JULIA ?= $(or $(shell command -v julia),$(JULIA_FETCHED))

.PHONY: test-julia
test: test-julia

$(JULIA_FETCHED): | tools
	tools/install-packages debootstrap
	tools/get-julia $(@D)

test-julia: tools build $(filter $(JULIA_FETCHED),$(JULIA))
	$(MAKE) install PREFIX=$(JULIA_OUT)/prefix DESTDIR=
	tests/julia/check $(JULIA) $(RELEASE)/liboddcut.so $(JULIA_OUT)/prefix
