# Checks that collect the Debian packages of whatever is missing, to name them all in one message.

# CHALKGL_MISSING(PACKAGE)
AC_DEFUN([CHALKGL_MISSING], [chalkgl_missing="$chalkgl_missing $1"])

# CHALKGL_NEED_HEADER(HEADER, PACKAGE)
AC_DEFUN([CHALKGL_NEED_HEADER], [AC_CHECK_HEADER([$1], [], [CHALKGL_MISSING([$2])])])

# CHALKGL_NEED_MODULE(VARIABLE-PREFIX, PKG-CONFIG-MODULE, PACKAGE)
AC_DEFUN([CHALKGL_NEED_MODULE], [PKG_CHECK_MODULES([$1], [$2], [], [CHALKGL_MISSING([$3])])])

AC_DEFUN([CHALKGL_REPORT_MISSING], [
  AS_IF([test -n "$chalkgl_missing"],
    [AC_MSG_ERROR([install these Debian packages:$chalkgl_missing])])
])
