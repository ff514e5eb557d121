/* C. Each row is Re x, Im x, Re T9, Im T9, Re T10, Im T10. */
#include <crossedvertex.h>
#include <stdio.h>

static void print_row(double re_x, double im_x, const double t9[2], const double t10[2])
{
    printf("%g %g %.16e %.16e %.16e %.16e\n", re_x, im_x, t9[0], t9[1], t10[0], t10[1]);
}

int main(void)
{
    double t9[6], t10[6];

    crossedvertex_t9(-5.0, t9);
    crossedvertex_t10(-5.0, t10);
    print_row(-5.0, 0, t9, t10);

    const double z[2] = {-5.0, -3.0};
    crossedvertex_t9_complex(z, t9);
    crossedvertex_t10_complex(z, t10);
    print_row(z[0], z[1], t9, t10);

    const double x[3] = {-1000.0, -4.0, 16.0};
    crossedvertex_masters_array(3, x, t9, t10);
    for (int i = 0; i < 3; i++)
        print_row(x[i], 0, &t9[2 * i], &t10[2 * i]);
    return 0;
}
