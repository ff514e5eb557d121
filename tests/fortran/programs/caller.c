/* Reads Re x and Im x, and writes T9 and T10 from the C functions that the argument names. */
#include <crossedvertex.h>
#include <stdio.h>
#include <string.h>

enum { MOST = 20000 };
static double x[MOST], plane[MOST][2], t9[MOST][2], t10[MOST][2];

int main(int argc, char **argv)
{
    const char *mode = argv[argc - 1];
    size_t n = 0;
    for (double z[2]; n < MOST && scanf("%lf %lf", &z[0], &z[1]) == 2; n++) {
        x[n] = z[0];
        memcpy(plane[n], z, sizeof z);
        if (strcmp(mode, "real") == 0) {
            crossedvertex_t9(z[0], t9[n]);
            crossedvertex_t10(z[0], t10[n]);
        } else if (strcmp(mode, "mass") == 0) {
            double m2[2];
            if (scanf("%lf %lf", &m2[0], &m2[1]) != 2)
                return 1;
            if (z[1] == 0 && m2[1] == 0)
                crossedvertex_integrals(z[0], m2[0], t9[n], t10[n]);
            else
                crossedvertex_integrals_complex(z, m2, t9[n], t10[n]);
        } else if (strcmp(mode, "complex") == 0) {
            crossedvertex_t9_complex(z, t9[n]);
            crossedvertex_t10_complex(z, t10[n]);
        }
    }
    if (strcmp(mode, "array") == 0) {
        crossedvertex_t9_array(n, x, t9[0]);
        crossedvertex_t10_array(n, x, t10[0]);
    } else if (strcmp(mode, "masters") == 0) {
        crossedvertex_masters_array(n, x, t9[0], t10[0]);
    } else if (strcmp(mode, "complex array") == 0) {
        crossedvertex_t9_complex_array(n, plane[0], t9[0]);
        crossedvertex_t10_complex_array(n, plane[0], t10[0]);
    } else if (strcmp(mode, "complex masters") == 0) {
        crossedvertex_masters_complex_array(n, plane[0], t9[0], t10[0]);
    }
    for (size_t i = 0; i < n; i++)
        printf("%.39e %.39e %.39e %.39e\n", t9[i][0], t9[i][1], t10[i][0], t10[i][1]);
    return 0;
}
