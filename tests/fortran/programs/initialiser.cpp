// Calls the array kernel before main, and again in it.
#include <crossedvertex.h>
#include <cstdio>
#include <vector>

static std::vector<double> values()
{
    std::vector<double> x, result(20000);
    for (int i = 0; i < 10000; i++)
        x.push_back(-5 - 0.1 * i);
    crossedvertex_t9_array(x.size(), x.data(), result.data());
    return result;
}

static const std::vector<double> early = values();

int main()
{
    const std::vector<double> late = values();
    int differ = 0;
    for (std::size_t i = 0; i < late.size(); i++)
        differ += early[i] != late[i];
    std::printf("%d of %zu differ\n", differ, late.size());
}
