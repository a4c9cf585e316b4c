# make install, make uninstall   with PREFIX, DESTDIR, and BINDIR, LIBDIR or INCLUDEDIR
# make abi                       append what is new in the C ABI to packaging/abi.txt
APT_PACKAGES += binutils cmake g++ git pkgconf python3 valgrind
MYPY_SOURCES += packaging/abi.py

PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include

.PHONY: install uninstall abi test-install test-cpp test-abi test-crate test-cmake
test: test-install test-cpp test-abi test-crate test-cmake

# In the environment, a path needs no quoting.
install uninstall: export PREFIX := $(PREFIX)
install uninstall: export DESTDIR := $(DESTDIR)
install uninstall: export BINDIR := $(BINDIR)
install uninstall: export LIBDIR := $(LIBDIR)
install uninstall: export INCLUDEDIR := $(INCLUDEDIR)

# Under sudo there is often no cargo, and what `make` has built is installed.
install: $(if $(shell $(CARGO) --version 2>/dev/null),build)
	@packaging/install "$(RELEASE)"

uninstall:
	@packaging/install --remove

abi: build
	python3 packaging/abi.py --append packaging/abi.txt include/oddcut.h $(RELEASE)/liboddcut.so

test-abi: tools build
	tests/install/check-abi $(RELEASE)/liboddcut.so

test-install: tools build
	CC="$(CC)" CXX="$(CXX)" tests/install/check

test-cmake: tools
	CC="$(CC)" CXX="$(CXX)" tests/install/check-cmake

test-cpp: tools build
	CXX="$(CXX)" tests/cpp/check $(VALGRIND)

# A target directory of their own keeps these builds from replacing the files of the main one.
test-crate: tools
	CARGO="$(CARGO)" tests/install/check-crate $(TARGET)/crate
