/* What Fortran cannot ask of the processor: which instructions it has, and to fetch memory ahead. */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "kernels.h"

struct kernels {
    const char *name;
    pair_kernel *for_real, *for_complex;
    mass_kernel *real_mass, *complex_mass;
};

#define KERNELS(name)                                                                                               \
    pair_kernel crossedvertex_real_##name, crossedvertex_complex_##name;                                            \
    mass_kernel crossedvertex_real_mass_##name, crossedvertex_complex_mass_##name;                                  \
    static const struct kernels name = {                                                                            \
        #name, crossedvertex_real_##name, crossedvertex_complex_##name,                                             \
        crossedvertex_real_mass_##name, crossedvertex_complex_mass_##name,                                          \
    }

KERNELS(portable);

#ifdef CROSSEDVERTEX_HAS_X86_KERNELS
KERNELS(avx2);

/* Inlined, this would make every call save registers. */
__attribute__((cold, noinline)) static const struct kernels *best(void)
{
    const char *wanted = getenv("CROSSEDVERTEX_KERNEL");
    if (wanted && strcmp(wanted, portable.name) == 0)
        return &portable;
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? &avx2 : &portable;
}

/* Chosen once: as the library loads, or at a call that comes even sooner, from the host's own initialisers. */
static const struct kernels *selected(void)
{
    static const struct kernels *_Atomic choice;
    const struct kernels *known = atomic_load_explicit(&choice, memory_order_relaxed);
    if (!known)
        atomic_store_explicit(&choice, known = best(), memory_order_relaxed);
    return known;
}

__attribute__((constructor)) static void select_on_loading(void)
{
    selected();
}
#else
static const struct kernels *selected(void)
{
    return &portable;
}
#endif

void crossedvertex_kernel(size_t n, const double *x, double *t9, double *t10)
{
    selected()->for_real(n, x, t9, t10);
}

void crossedvertex_complex_array(size_t n, const double *x, double *t9, double *t10)
{
    selected()->for_complex(n, x, t9, t10);
}

bool crossedvertex_real_mass_kernel(size_t n, const double *s, size_t masses, const double *m2, const double factors[2],
                                    double *t9, double *t10)
{
    return selected()->real_mass(n, s, masses, m2, factors, t9, t10);
}

bool crossedvertex_complex_mass_kernel(size_t n, const double *s, size_t masses, const double *m2,
                                       const double factors[2], double *t9, double *t10)
{
    return selected()->complex_mass(n, s, masses, m2, factors, t9, t10);
}

bool crossedvertex_uses_avx2(void)
{
    return selected() != &portable;
}

const char *crossedvertex_kernel_name(void)
{
    return selected()->name;
}

void crossedvertex_prefetch(const double *values, size_t n)
{
    for (size_t i = 0; i < n; i += 64 / sizeof *values)
        __builtin_prefetch(values + i, 0, 2);
}
