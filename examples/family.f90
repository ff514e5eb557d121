! All eleven masters at x = -5. Each row is n, k, and the real and imaginary part of the factor of eps^k in Tn.
program all_masters
    use, intrinsic :: iso_fortran_env, only: real64
    use crossedvertex_family, only: family
    implicit none

    complex(real64) :: t(-2:2, 11)
    integer :: n, k

    call family(-5.0_real64, t)
    write (*, "(i2, i3, 2f14.10)") ((n, k, t(k, n), k=-2, 2), n=1, 11)
end program all_masters
