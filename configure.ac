AC_PREREQ([2.69])
AC_INIT([ChalkGL], [1.1.0], [], [chalkgl])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_SRCDIR([include/GL/chalkgl.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

# Line numbers are enough by default; full debugging information adds half to the build's time.
: "${CFLAGS=-g1 -O2}"
AC_PROG_CC
AC_PROG_AWK
AC_PROG_LN_S
AM_PROG_AR
LT_INIT([disable-static])
AS_IF([test "$enable_static" = no], [LIBTOOL='$(top_srcdir)/scripts/quick-libtool'])
AC_CANONICAL_HOST

AC_CHECK_PROG([have_pkg_config], [pkg-config], [yes], [no])
AS_IF([test "$have_pkg_config" = no], [AC_MSG_ERROR([install the Debian package pkg-config])])
PKG_PROG_PKG_CONFIG

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_ARG_ENABLE([portable],
  [AS_HELP_STRING([--enable-portable], [build only the kernels that run on any CPU])])
AM_CONDITIONAL([X86_KERNELS], [test "$host_cpu" = x86_64 && test "$enable_portable" != yes])

CHALKGL_NEED_HEADER([GL/gl.h], [libgl-dev])
CHALKGL_NEED_HEADER([GL/glx.h], [libglx-dev])
CHALKGL_NEED_HEADER([GL/glu.h], [libglu1-mesa-dev])
CHALKGL_NEED_HEADER([GL/freeglut.h], [libglut-dev])
CHALKGL_NEED_HEADER([EGL/egl.h], [libegl-dev])
CHALKGL_NEED_HEADER([gif_lib.h], [libgif-dev])
CHALKGL_NEED_MODULE([X11], [x11], [libx11-dev])
CHALKGL_NEED_MODULE([XEXT], [xext], [libxext-dev])
CHALKGL_NEED_MODULE([XTST], [xtst], [libxtst-dev])
CHALKGL_NEED_MODULE([PNG], [libpng], [libpng-dev])
CHALKGL_NEED_MODULE([ARCHIVE], [libarchive], [libarchive-dev])
CHALKGL_NEED_MODULE([EXPAT], [expat], [libexpat1-dev])
CHALKGL_NEED_MODULE([JANSSON], [jansson], [libjansson-dev])
CHALKGL_NEED_MODULE([SECCOMP], [libseccomp], [libseccomp-dev])
CHALKGL_NEED_MODULE([CHECK], [check], [check])

# Only the tests of generated code use this disassembler.
AC_CHECK_HEADER([Zydis/Zydis.h])
AM_CONDITIONAL([HAVE_ZYDIS], [test "$ac_cv_header_Zydis_Zydis_h" = yes])

# A release tarball ships the generated sources, so only a checkout needs the generators.
AC_PATH_PROG([PYTHON], [python3], [false])
AC_ARG_VAR([KHRONOS_API], [the folder that holds gl.xml and glx.xml])
: "${KHRONOS_API:=/usr/share/khronos-api}"
AS_IF([test ! -f "$srcdir/libGL/generated/dispatch.h"], [
  AS_IF([test "$PYTHON" = false], [CHALKGL_MISSING([python3])])
  AS_IF([test ! -f "$KHRONOS_API/gl.xml"], [CHALKGL_MISSING([khronos-api])])
])

CHALKGL_REPORT_MISSING

AC_CONFIG_FILES([Makefile chalkgl.pc])
AC_OUTPUT
