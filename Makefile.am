WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla
FEATURES = -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE
AM_CPPFLAGS = -I$(srcdir)/src -Isrc -I$(srcdir)/tests $(FEATURES) \
	-DPKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS) $(CHECK_CFLAGS)
# No fused multiply-add, so that RC times come out the same on every machine.
AM_CFLAGS = -std=c11 -ffp-contract=off $(WARNINGS)
ARFLAGS = cr
LDADD = libttlsim.a $(DEPS_LIBS)

noinst_LIBRARIES = libttlsim.a
libttlsim_a_SOURCES =
noinst_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE
TESTS =

include src/util/local.am
include src/lang/local.am
include src/design/local.am
include src/bench/local.am
include src/sim/local.am
include src/sim/cpu/local.am
include src/repair/local.am
include src/wave/local.am
include src/cli/local.am
include tests/local.am
include packaging/local.am

# BOARDS="16kra 2016b" does only those.
waves: ttlsim$(EXEEXT)
	@$(AM_TESTS_ENVIRONMENT) python3 $(srcdir)/scripts/waves.py $(BOARDS)

coverage:
	MAKEFLAGS= $(srcdir)/scripts/coverage

# For scripts/lint.
print-flags:
	@echo -std=c11 -I$(abs_srcdir)/src -I$(abs_srcdir)/tests -I$(abs_builddir) \
		-I$(abs_builddir)/src $(FEATURES) '-DPKGDATADIR=""' $(DEPS_CFLAGS) $(CHECK_CFLAGS)

.PHONY: waves coverage print-flags
include bench/local.am
