{J[1,1,1,1,1,1,-1] -> -x/2 * T9 +
    T11,
 J[1,1,1,1,2,1,0] -> -(eps - 1)^2*(64*eps^4*x + 256*eps^4 - 8*eps^3*x^2 - 72*eps^3*x - 128*eps^3 - 2*eps^2*x^2 - 24*eps^2*x - 48*eps^2 - 3*eps*x^2 - 2*eps*x + 32*eps - 4)/(2*x^3*eps*(x + 4)*(2*eps - 1)*(2*eps + 1)^2) * T1 -
    2*(eps - 1)*(2*eps - 1)^2/(x^2*(2*eps + 1)) * T2 -
    (3*eps - 2)*(16*eps^3*x + 64*eps^3 - 3*eps^2*x^2 - 26*eps^2*x - 64*eps^2 + 5*eps*x + 20*eps - x - 2)/(x^3*eps*(x + 4)*(2*eps + 1)) * T3 +
    (8*eps^3*x^2 + 64*eps^3*x + 128*eps^3 - 3*eps^2*x^3 - 30*eps^2*x^2 - 92*eps^2*x - 128*eps^2 + 4*eps*x^2 + 26*eps*x + 40*eps - 4*x - 4)/(x^3*eps*(x + 4)*(2*eps + 1)) * T4 +
    2*(2*eps - 1)*(3*eps - 1)/(x^2*(2*eps + 1)) * T5 +
    4*(eps*x - 2*eps + 1)/(x^2*(2*eps + 1)) * T6 -
    3*eps*(eps - 1)/(x*(2*eps + 1)) * T7 +
    (4*eps + 1)/x * T9 -
    8/x * T10}
