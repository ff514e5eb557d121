// Reads Re x and Im x, and writes the family from the C or C++ function that the argument names.
#include <crossedvertex.h>
#include <cstdio>
#include <string>
#include <vector>

int main(int argc, char **argv)
{
    const std::string mode = argv[argc - 1];
    std::vector<double> x;
    std::vector<crossedvertex::Family> results;
    for (double re, im; std::scanf("%lf %lf", &re, &im) == 2;) {
        x.push_back(re);
        results.push_back(mode == "real" ? crossedvertex::family(re) : crossedvertex::family({re, im}));
    }
    if (mode == "array") {
        results.assign(x.size(), crossedvertex::Family());
        crossedvertex_family_array(x.size(), x.data(), reinterpret_cast<double *>(results.data()));
    }
    for (const auto &t : results)
        for (int master = 1; master <= 11; master++)
            for (int order = -2; order <= 2; order++)
                std::printf("%.17e %.17e\n", t(order, master).real(), t(order, master).imag());
}
