/* What Fortran cannot ask of the processor: which instructions it has, and to fetch memory ahead. */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef void kernel(size_t n, const double *x, double *t9, double *t10);

kernel crossedvertex_kernel_portable, crossedvertex_kernel_avx2, crossedvertex_kernel;
const char *crossedvertex_kernel_name(void);
void crossedvertex_prefetch(const double *values, size_t n);

/* Set once, as the library is loaded. */
static kernel *selected = crossedvertex_kernel_portable;

#ifdef CROSSEDVERTEX_HAS_AVX2_KERNEL
__attribute__((constructor)) static void select_kernel(void)
{
    const char *wanted = getenv("CROSSEDVERTEX_KERNEL");
    if (wanted && strcmp(wanted, "portable") == 0)
        return;
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        selected = crossedvertex_kernel_avx2;
}
#endif

void crossedvertex_kernel(size_t n, const double *x, double *t9, double *t10)
{
    selected(n, x, t9, t10);
}

const char *crossedvertex_kernel_name(void)
{
    return selected == crossedvertex_kernel_portable ? "portable" : "avx2";
}

void crossedvertex_prefetch(const double *values, size_t n)
{
    for (size_t i = 0; i < n; i += 64 / sizeof *values)
        __builtin_prefetch(values + i, 0, 2);
}
