/* All eleven masters at x = -5. Each row is n, k, and the real and imaginary part of the factor of eps^k in Tn. */
#include <crossedvertex.h>
#include <stdio.h>

int main(void)
{
    double t[11][5][2];

    crossedvertex_family_at(-5.0, t);
    for (int n = 1; n <= 11; n++)
        for (int k = -2; k <= 2; k++)
            printf("%2d%3d%14.10f%14.10f\n", n, k, t[n - 1][k + 2][0], t[n - 1][k + 2][1]);
    return 0;
}
