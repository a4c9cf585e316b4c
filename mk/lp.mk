# The LP backends: their solvers, the example that lends GLPK, and an awkward host.
APT_PACKAGES += coinor-cbc glpk-utils libglpk-dev locales

.PHONY: test-lend-glpk test-lp-host
test: test-lend-glpk test-lp-host

test-lend-glpk: examples/lend_glpk.c tools build | $(C_OUT)
	$(C_COMPILE) $< -o $(C_OUT)/lend_glpk $(LINK_SHARED) -lglpk
	$(VALGRIND) $(C_OUT)/lend_glpk > $(C_OUT)/lend_glpk.txt
	grep '^optimum 12 after [1-9]' $(C_OUT)/lend_glpk.txt

$(C_OUT)/de_DE/LC_NUMERIC: | tools $(C_OUT)
	localedef -i de_DE -f ISO-8859-1 $(@D)

test-lp-host: tests/backends/host.c $(C_OUT)/de_DE/LC_NUMERIC tools build
	$(C_COMPILE) -pthread $< -o $(C_OUT)/lp-host $(LINK_SHARED)
	LOCPATH=$(C_OUT) $(C_OUT)/lp-host $(C_OUT)
