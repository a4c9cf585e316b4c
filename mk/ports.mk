# make test-ports   run what `make dist` has built, under qemu and Wine, and compile for the rest
PORT_TEST_PACKAGES := g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix qemu-user unzip wine wine64
WINE_TOOLS := $(PORTS_OUT)/wine-tools

.PHONY: test-ports port-tools test-run-ports test-workflow check-msvc link-macos
test-ports: test-run-ports test-workflow check-msvc

port-tools: dist-tools
	@tools/install-packages $(PORT_TEST_PACKAGES)

$(WINE_TOOLS)/glpsol.exe: | port-tools
	tools/get-windows-glpsol $@

# Debian has no CBC for Windows, and this wheel is by one of CBC's authors.
$(WINE_TOOLS)/cbc.exe: | port-tools
	$(VENV)/bin/pip download --quiet --no-deps --platform win_amd64 --dest $(@D) cbcbox==2.937
	unzip -q -o -j -DD $(@D)/cbcbox-*.whl '*/cbc_dist/bin/*' -d $(@D)
	rm $(@D)/cbcbox-*.whl

$(WINE_TOOLS)/bcryptprimitives.dll: tests/ports/bcryptprimitives.c | port-tools
	mkdir -p $(@D)
	x86_64-w64-mingw32-gcc $(WARNINGS) -shared $< -o $@

test-run-ports: build dist link-macos $(addprefix $(WINE_TOOLS)/,glpsol.exe cbc.exe bcryptprimitives.dll)
	ODDCUT_RELEASE=$(RELEASE) ODDCUT_PORTS=$(PORTS_OUT) PATH="$(VENV)/bin:$$PATH" \
		python -B -m pytest -q -p no:cacheprovider tests/ports

# zig has what it takes to link for macOS. Nothing here can run the result, so it is not optimised.
link-macos: tools
	CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_STRIP=none CARGO_INCREMENTAL=0 \
		$(call for_target,aarch64-apple-darwin) \
		$(CARGO) zigbuild --locked --target aarch64-apple-darwin --target-dir $(PORTS_OUT)/macos

check-msvc: tools
	CARGO_INCREMENTAL=0 $(call for_target,x86_64-pc-windows-msvc) \
		$(CARGO) check --locked --target x86_64-pc-windows-msvc --target-dir $(PORTS_OUT)/msvc

test-workflow: tools
	$(VENV)/bin/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
