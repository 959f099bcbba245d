ACLOCAL_AMFLAGS = -I m4

# Contraction into fused multiply-adds would make the pixels depend on the CPU.
AM_CFLAGS = -std=c11 -Wall -Wextra $(WERROR) -ffp-contract=off -fno-math-errno -pthread
AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include

# Each library finds its siblings beside itself, wherever the folder is moved.
LIBRARY_LDFLAGS = -no-undefined -Wl,--as-needed -Wl,-Bsymbolic-functions \
	-Wl,--enable-new-dtags -Wl,-rpath,'$$ORIGIN'

# The tarball has to build without the code generators.
AM_DISTCHECK_CONFIGURE_FLAGS = PYTHON=false KHRONOS_API=/nonexistent

glincludedir = $(includedir)/GL
glinclude_HEADERS = include/GL/chalkgl.h
# Apart, since libosmesa6-dev has a file of this name.
osmesaincludedir = $(pkgincludedir)/GL
osmesainclude_HEADERS = include/GL/osmesa.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = chalkgl.pc

pkglib_LTLIBRARIES =
noinst_LTLIBRARIES =
bin_PROGRAMS =
noinst_PROGRAMS =
EXTRA_PROGRAMS =
check_PROGRAMS =
dist_man_MANS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = include/exact_math.h CONTRIBUTING.md README.md docs scripts

# What the modules add to the usual targets.
STAGED =
INSTALL_HOOKS =
UNINSTALL_HOOKS =

include libGL/Makemodule.am
include glu/Makemodule.am
include glut_compat/Makemodule.am
include cli/Makemodule.am
include samples/Makemodule.am
include conformance/Makemodule.am
include debian/Makemodule.am

# The build tree gets a lib/ and a bin/ that work in place, like the installed ones.
# Files are renamed into place, so that a running program keeps its old library.
stage-libraries: $(pkglib_LTLIBRARIES)
	@$(MKDIR_P) lib
	@for archive in $(pkglib_LTLIBRARIES); do \
	  soname=$$(sed -n "s/^dlname='\(.*\)'/\1/p" $$archive); \
	  built=$$(dirname $$archive)/.libs/$$soname; \
	  cmp -s $$built lib/$$soname || { cp $$built lib/.new && mv lib/.new lib/$$soname; } || exit; \
	  link=$${soname%.so*}.so; \
	  test $$link = $$soname || ln -sf $$soname lib/$$link; \
	done

all-local: stage-libraries $(STAGED)

install-data-hook: $(INSTALL_HOOKS)
uninstall-hook: $(UNINSTALL_HOOKS)

clean-local:
	rm -rf lib bin share

.PHONY: stage-libraries
