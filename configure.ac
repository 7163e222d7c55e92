AC_INIT([ttlsim], [0.1.0])
AC_CONFIG_SRCDIR([src/util/arena.c])
AC_CONFIG_AUX_DIR([aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LEX([noyywrap])
AC_PROG_YACC
AC_PROG_AWK
AC_REQUIRE_AUX_FILE([tap-driver.sh])
# A test for it fails under -Werror, and finds no need for it under the sanitizers.
LIBS="-lm $LIBS"

PKG_CHECK_MODULES([DEPS], [glib-2.0 >= 2.66 jansson])
PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

# libz80ex is under the GPL, and so is a program that is linked with it.
AC_ARG_WITH([z80], [AS_HELP_STRING([--without-z80], [leave out the Z80, and its GPL library])])
have_z80=no
AS_IF([test "$with_z80" != no],
  [AC_CHECK_HEADER([z80ex/z80ex.h], [AC_SEARCH_LIBS([z80ex_step], [z80ex], [have_z80=yes])])])
AS_IF([test "$with_z80$have_z80" = yesno], [AC_MSG_ERROR([--with-z80 needs libz80ex-dev])])
AM_CONDITIONAL([HAVE_Z80], [test "$have_z80" = yes])
AS_IF([test "$have_z80" = yes], [AC_DEFINE([HAVE_Z80], [1], [Define if libz80ex is linked.])])

# The program looks for its data beside itself, so it runs from the build tree too.
AC_CONFIG_COMMANDS([data-links], [
  for folder in lib74xx netlists stimuli; do
    test -e "$folder" || ln -s "$srcdir/$folder" "$folder"
  done])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
