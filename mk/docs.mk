# The docs: the site, the list of C functions, and the links. Each language's tests run its code blocks.
APT_PACKAGES += doxygen python3
MYPY_SOURCES += docs/site/conf.py

SITE := $(TARGET)/site

.PHONY: docs lint-docs
lint: lint-docs
test: docs

lint-docs: tools
	tests/docs/check-c-api include/oddcut.h docs/c-api.md
	python3 tests/docs/check_links.py $(wildcard *.md docs/*.md tests/*/*.md)

# The Python reference comes from the installed package, and the C one from Doxygen's XML.
docs: python-package
	rm -rf $(SITE) $(SITE)-parts
	ODDCUT_XML=$(SITE)-parts doxygen docs/site/Doxyfile
	$(VENV)/bin/python -B -m sphinx --quiet --fail-on-warning --conf-dir docs/site \
		--doctree-dir $(SITE)-parts/trees --define breathe_projects.oddcut=$(SITE)-parts/xml . $(SITE)
	cp $(SITE)/README.html $(SITE)/index.html
