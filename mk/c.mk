# The C ABI: its header, its example and its tests.
APT_PACKAGES += binutils g++ gcc libc6-dev valgrind

C_OUT := $(TARGET)/c
QUICK := $(TARGET)/quick
C_COMPILE = $(CC) -std=c99 -pedantic $(WARNINGS) -g -Iinclude $(CFLAGS)
LINK_SHARED := -L$(RELEASE) -loddcut -Wl,-rpath,$(RELEASE)
LINK_STATIC := $(RELEASE)/liboddcut.a -lpthread -ldl -lm
VALGRIND := valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=all \
	--show-leak-kinds=all
SHOWN_ROUNDS := sed -n '/^```text$$/,/^```$$/{/^```/!p}' docs/start.md

# Each file in tests/c is a program, built against both libraries.
C_TESTS := $(basename $(notdir $(wildcard tests/c/*.c)))
C_RUNS := $(C_TESTS:%=test-c-shared-%) $(C_TESTS:%=test-c-static-%)

.PHONY: run header test-c test-header test-exports test-examples test-run $(C_RUNS)
test: test-c
test-c: test-header test-exports test-examples test-run $(C_RUNS)

# Only the shared library is built, in a profile of its own, so the files of `make build` stay.
run: compiler
	$(CARGO) rustc --locked --profile quick --lib --crate-type cdylib --no-default-features
	$(call link_soname,$(QUICK))
	$(C_COMPILE) examples/rounds.c -o $(QUICK)/rounds -L$(QUICK) -loddcut -Wl,-rpath,$(QUICK)
	$(QUICK)/rounds examples/nested.dimacs

header: compiler
	ODDCUT_WRITE_HEADER=1 $(CARGO) test --locked --test header

$(C_OUT):
	mkdir -p $@

$(C_OUT)/rounds: examples/rounds.c build | $(C_OUT)
	$(C_COMPILE) $< -o $@ $(LINK_SHARED)

test-header: tools
	$(C_COMPILE) -fsyntax-only -x c include/oddcut.h
	$(CXX) -std=c++11 -pedantic $(WARNINGS) -fsyntax-only -x c++ include/oddcut.h

test-exports: tools build
	tests/c/check-exports $(RELEASE)/liboddcut.so include/oddcut.h

test-run: | $(C_OUT)
	$(MAKE) --silent --no-print-directory run > $(C_OUT)/run.txt
	$(SHOWN_ROUNDS) | diff - $(C_OUT)/run.txt

# The first program is built as C++ too, which shows that the header links from there.
test-examples: tools $(C_OUT)/rounds
	$(VALGRIND) $(C_OUT)/rounds examples/nested.dimacs > $(C_OUT)/rounds.txt
	$(SHOWN_ROUNDS) | diff - $(C_OUT)/rounds.txt
	sed -n '/^```c$$/,/^```$$/{/^```/!p}' docs/start.md > $(C_OUT)/square.c
	$(C_COMPILE) $(C_OUT)/square.c -o $(C_OUT)/square $(LINK_SHARED)
	test "$$($(C_OUT)/square)" = "cost 3.5: 0-1 2-3"
	$(CXX) $(WARNINGS) -Iinclude -x c++ $(C_OUT)/square.c -o $(C_OUT)/square++ $(LINK_SHARED)
	test "$$($(C_OUT)/square++)" = "$$($(C_OUT)/square)"

# Valgrind cannot work under the limit on the address space that this test sets.
test-c-shared-memory test-c-static-memory: VALGRIND :=
# Rust keeps 48 bytes for each thread that has started others, until that thread ends.
test-c-shared-threads test-c-static-threads: VALGRIND += --errors-for-leak-kinds=definite,indirect \
	--show-leak-kinds=definite,indirect

$(C_TESTS:%=test-c-shared-%): test-c-shared-%: tests/c/%.c tools build | $(C_OUT)
	$(C_COMPILE) -pthread $< -o $(C_OUT)/shared-$* $(LINK_SHARED)
	$(VALGRIND) $(C_OUT)/shared-$*

$(C_TESTS:%=test-c-static-%): test-c-static-%: tests/c/%.c tools build | $(C_OUT)
	$(C_COMPILE) -pthread $< -o $(C_OUT)/static-$* $(LINK_STATIC)
	$(VALGRIND) $(C_OUT)/static-$*
