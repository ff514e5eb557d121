// C++. Each row is Re x, Im x, Re T9, Im T9, Re T10, Im T10.
#include <crossedvertex.h>
#include <iostream>

template <typename Number> void print_row(Number x)
{
    const std::complex<double> row[] = {x, crossedvertex::t9(x), crossedvertex::t10(x)};
    for (const auto &value : row)
        std::cout << value.real() << ' ' << value.imag() << ' ';
    std::cout << '\n';
}

int main()
{
    std::cout.precision(17);
    print_row(-5.0);
    print_row(std::complex<double>(-5, -3));

    // From s and m^2, either of which may be complex.
    const crossedvertex::Integrals both = crossedvertex::integrals(16.0, 1.0);
    std::cout << "-16 0 " << both.t9.real() << ' ' << both.t9.imag() << ' ' << both.t10.real() << ' ' << both.t10.imag() << '\n';
}
