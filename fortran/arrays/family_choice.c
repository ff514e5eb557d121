/* The family's kernel for this processor. Apart from processor.c, so that T9 and T10 link none of its tables. */
#include "kernels.h"

#include "../crossedvertex.h"

enum { DOUBLES = sizeof(double[11][5][2]) / sizeof(double) };

family_kernel crossedvertex_family_portable, crossedvertex_family_avx2;

void crossedvertex_family_array(size_t n, const double *x, double *t)
{
#ifdef CROSSEDVERTEX_HAS_X86_KERNELS
    (crossedvertex_uses_avx2() ? crossedvertex_family_avx2 : crossedvertex_family_portable)(n, x, t);
#else
    crossedvertex_family_portable(n, x, t);
#endif
}

/* For the Python module. Points on the real axis go through the kernel, to get the very bits of a real array. */
void crossedvertex_family_complex_array(size_t n, const double *x, double *t)
{
    for (; n > 0; n--, x += 2, t += DOUBLES) {
        if (x[1] == 0)
            crossedvertex_family_array(1, x, t);
        else
            crossedvertex_family_at_complex(x, (double (*)[5][2])t);
    }
}
