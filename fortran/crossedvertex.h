/* The master integrals of the two-loop crossed vertex with a massive loop (arXiv:1812.02698), at x = -s/m^2 and m = 1.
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

/* The same for n complex points, of which x holds 2n doubles. */
void crossedvertex_t9_complex_array(size_t n, const double *x, double *result);
void crossedvertex_t10_complex_array(size_t n, const double *x, double *result);
void crossedvertex_masters_complex_array(size_t n, const double *x, double *t9, double *t10);

/* All eleven masters through eps^2: result[n - 1][k + 2] multiplies eps^k in Tn. */
void crossedvertex_family_at(double x, double result[11][5][2]);
void crossedvertex_family_at_complex(const double x[2], double result[11][5][2]);
/* n real points, and 110 doubles for each. */
void crossedvertex_family_array(size_t n, const double *x, double *result);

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

struct Family {
    std::complex<double> coefficients[11][5];

    // The factor of eps^order in T1 to T11, for orders from -2 to 2.
    const std::complex<double> &operator()(int order, int master) const { return coefficients[master - 1][order + 2]; }
};

inline Family family(double x)
{
    Family result;
    crossedvertex_family_at(x, reinterpret_cast<double (*)[5][2]>(result.coefficients));
    return result;
}

inline Family family(const std::complex<double> &x)
{
    Family result;
    crossedvertex_family_at_complex(reinterpret_cast<const double *>(&x), reinterpret_cast<double (*)[5][2]>(result.coefficients));
    return result;
}

} // namespace crossedvertex
#endif

#endif
