# make dist   the sdist, a wheel and an archive for each platform, and their checksums, in dist/
APT_PACKAGES += zip
MYPY_SOURCES += packaging/licences.py

PORTS_OUT := $(TARGET)/ports
PORTS := x86_64-pc-windows-gnu x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu

# Usage: $(call for_target,TARGET) COMMAND
for_target = PATH="$(VENV)/bin:$$PATH" tools/with-rust $(1) $(PORTS_OUT)/rust

.PHONY: dist dist-tools sdist $(PORTS:%=dist-%)

# zig links the Linux builds against an old glibc. The others are Debian's own cross tools.
dist-tools: tools
	@tools/install-packages binutils-aarch64-linux-gnu gcc-mingw-w64-x86-64-win32

sdist: tools
	rm -rf dist
	$(VENV)/bin/python -m build --quiet --sdist --no-isolation --outdir dist

$(PORTS:%=dist-%): dist-%: dist-tools sdist
	$(call for_target,$*) packaging/build-port $* $(PORTS_OUT)/$*
	$(call for_target,$*) packaging/pack-port $* $(PORTS_OUT)/$*/stripped dist

dist: $(PORTS:%=dist-%)
	cd dist && sha256sum oddcut-* > SHA256SUMS
