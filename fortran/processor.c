/* What Fortran cannot ask of the processor: which instructions it has, and to fetch memory ahead. */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef void kernel(size_t n, const double *x, double *t9, double *t10);

kernel crossedvertex_kernel_portable, crossedvertex_kernel_avx2, crossedvertex_kernel_avx512, crossedvertex_kernel;
const char *crossedvertex_kernel_name(void);
void crossedvertex_prefetch(const double *values, size_t n);

/* Set once, as the library is loaded. */
static struct choice {
    const char *name;
    kernel *for_one, *for_both;
} selected = {"portable", crossedvertex_kernel_portable, crossedvertex_kernel_portable};

#ifdef CROSSEDVERTEX_HAS_X86_KERNELS
static int is_held_at(const char *name)
{
    const char *wanted = getenv("CROSSEDVERTEX_KERNEL");
    return wanted && strcmp(wanted, name) == 0;
}

__attribute__((constructor)) static void select_kernel(void)
{
    __builtin_cpu_init();
    if (is_held_at("portable") || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return;
    selected = (struct choice){"avx2", crossedvertex_kernel_avx2, crossedvertex_kernel_avx2};
    if (is_held_at("avx2") || !__builtin_cpu_supports("avx512f"))
        return;
    /* It takes both integrals to fill eight lanes. The operations are the same, and so are the bits. */
    selected = (struct choice){"avx512", crossedvertex_kernel_avx2, crossedvertex_kernel_avx512};
}
#endif

void crossedvertex_kernel(size_t n, const double *x, double *t9, double *t10)
{
    (t9 && t10 ? selected.for_both : selected.for_one)(n, x, t9, t10);
}

const char *crossedvertex_kernel_name(void)
{
    return selected.name;
}

void crossedvertex_prefetch(const double *values, size_t n)
{
    for (size_t i = 0; i < n; i += 64 / sizeof *values)
        __builtin_prefetch(values + i, 0, 2);
}
