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

/* T9 / m2^2 and T10 / m2^3 at x = -s/m2. Both are NaN unless m2 is finite with a positive real part, and where s/m2 is
 * so extreme that the result would be lost. */
void crossedvertex_integrals(double s, double m2, double t9[2], double t10[2]);
void crossedvertex_integrals_complex(const double s[2], const double m2[2], double t9[2], double t10[2]);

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

struct Integrals {
    std::complex<double> t9, t10;
};

inline Integrals integrals(double s, double m2)
{
    Integrals result;
    crossedvertex_integrals(s, m2, reinterpret_cast<double *>(&result.t9), reinterpret_cast<double *>(&result.t10));
    return result;
}

inline Integrals integrals(const std::complex<double> &s, const std::complex<double> &m2)
{
    Integrals result;
    crossedvertex_integrals_complex(reinterpret_cast<const double *>(&s), reinterpret_cast<const double *>(&m2),
                                    reinterpret_cast<double *>(&result.t9), reinterpret_cast<double *>(&result.t10));
    return result;
}

} // namespace crossedvertex
#endif

#endif
