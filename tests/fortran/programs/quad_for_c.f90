! Quadruple precision for a C program, which links without the Fortran compiler's help.
function re_t9(x) bind(c)
    use, intrinsic :: iso_c_binding, only: c_double
    use, intrinsic :: iso_fortran_env, only: real128
    use crossedvertex_quad, only: t9
    implicit none
    real(c_double), intent(in), value :: x
    real(c_double) :: re_t9

    re_t9 = real(t9(real(x, real128)), c_double)
end function re_t9
