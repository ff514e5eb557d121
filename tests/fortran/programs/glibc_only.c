/* What Debian's Fortran runtime wants of glibc, and ./run never uses. With these it links against musl. */
int _dl_find_object(void) { return -1; }
int register_printf_modifier(void) { return -1; }
int register_printf_specifier(void) { return -1; }
int register_printf_type(void) { return -1; }
