/* The array kernels behind the modules and the Python package. A complex number is two doubles. */
#include <stdbool.h>
#include <stddef.h>

/* A result that is NULL is not computed. */
typedef void pair_kernel(size_t n, const double *x, double *t9, double *t10);
/* `masses` is 1 or n. True if a point was refused. */
typedef bool mass_kernel(size_t n, const double *s, size_t masses, const double *m2, const double factors[2], double *t9,
                         double *t10);
/* 110 doubles for each point. */
typedef void family_kernel(size_t n, const double *x, double *t);

pair_kernel crossedvertex_kernel, crossedvertex_complex_array;
mass_kernel crossedvertex_real_mass_kernel, crossedvertex_complex_mass_kernel;
family_kernel crossedvertex_family_array, crossedvertex_family_complex_array;
bool crossedvertex_uses_avx2(void);
const char *crossedvertex_kernel_name(void);
void crossedvertex_prefetch(const double *values, size_t n);
