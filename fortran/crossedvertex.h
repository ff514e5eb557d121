/* T9 and T10 of the two-loop crossed vertex with a massive loop (arXiv:1812.02698), at x = -s/m^2 and m = 1.
 *
 * A complex number is its real part followed by its imaginary part. On the negative axis x means x - i0.
 * Every function may be called from several threads at once.
 */
#ifndef CROSSEDVERTEX_H
#define CROSSEDVERTEX_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

void crossedvertex_t9(double x, double result[2]);
void crossedvertex_t10(double x, double result[2]);

void crossedvertex_t9_complex(const double x[2], double result[2]);
void crossedvertex_t10_complex(const double x[2], double result[2]);

/* n real points. Each result takes 2n doubles, and must not overlap x. */
void crossedvertex_t9_array(size_t n, const double *x, double *result);
void crossedvertex_t10_array(size_t n, const double *x, double *result);
void crossedvertex_masters_array(size_t n, const double *x, double *t9, double *t10);

#ifdef __cplusplus
}

#include <complex>

namespace crossedvertex {

inline std::complex<double> t9(double x)
{
    double result[2];
    crossedvertex_t9(x, result);
    return std::complex<double>(result[0], result[1]);
}

inline std::complex<double> t10(double x)
{
    double result[2];
    crossedvertex_t10(x, result);
    return std::complex<double>(result[0], result[1]);
}

inline std::complex<double> t9(const std::complex<double> &x)
{
    double result[2];
    crossedvertex_t9_complex(reinterpret_cast<const double *>(&x), result);
    return std::complex<double>(result[0], result[1]);
}

inline std::complex<double> t10(const std::complex<double> &x)
{
    double result[2];
    crossedvertex_t10_complex(reinterpret_cast<const double *>(&x), result);
    return std::complex<double>(result[0], result[1]);
}

} // namespace crossedvertex
#endif

#endif
