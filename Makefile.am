WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla
AM_CPPFLAGS = -I$(srcdir)/src -Isrc -I$(srcdir)/tests -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
	-DPKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS) $(CHECK_CFLAGS)
# No fused multiply-add, so that RC times come out the same on every machine.
AM_CFLAGS = -std=c11 -ffp-contract=off $(WARNINGS)
ARFLAGS = cr
LDADD = libttlsim.a $(DEPS_LIBS)

noinst_LIBRARIES = libttlsim.a
libttlsim_a_SOURCES =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE docs
TESTS =

include src/util/local.am
include src/lang/local.am
include src/design/local.am
include src/bench/local.am
include src/sim/local.am
include src/sim/cpu/local.am
include src/wave/local.am
include src/cli/local.am
include tests/local.am
