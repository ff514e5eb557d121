! The baseline: T9 as the paper evaluates it, on the same series files. A search for the region, one logarithm
! or square root, and 50 Horner terms in real arithmetic, with no imaginary parts where the coefficients have none.
pure function paper_method(x) result(t9)
    use, intrinsic :: iso_fortran_env, only: real64, wp => real64
    implicit none
    real(wp), intent(in) :: x
    complex(wp) :: t9

    include "seriesexpansions/catalogue.inc"

    integer, parameter :: terms = 50
    real(wp), parameter :: pi = acos(-1.0_wp), near = 0.9_wp, far = 640
    real(wp), parameter :: x_centres(*) = [2, 4, 8, 16, 32, 64, 128], x_ends(*) = [real(wp) :: 3, 6, 12, 24, 48, 96, far]
    real(wp), parameter :: s_centres(*) = [8, 12, 16, 32, 64, 128], s_ends(*) = [real(wp) :: 10, 14, 24, 48, 96, far]
    real(wp), parameter :: x_series(terms, 7) = real(reshape([mi1_in_x_2(:49, 0), mi1_in_x_4(:49, 0), mi1_in_x_8(:49, 0), &
        mi1_in_x_16(:49, 0), mi1_in_x_32(:49, 0), mi1_in_x_64(:49, 0), mi1_in_x_128(:49, 0)], [terms, 7]), wp)
    complex(wp), parameter :: s_series(terms, 6) = reshape([mi1_in_s_8(:49, 0), mi1_in_s_12(:49, 0), mi1_in_s_16(:49, 0), &
        mi1_in_s_32(:49, 0), mi1_in_s_64(:49, 0), mi1_in_s_128(:48, 0)], [terms, 6], pad=[(0.0_wp, 0.0_wp)])
    real(wp), parameter :: origin(25, 0:1) = real(mi1_in_x_0(:24, :), wp), spacelike(10, 0:4) = real(mi1_in_x_inf(:9, :), wp)
    real(wp) :: logarithm, z
    integer :: i

    if (abs(x) < near) then
        t9 = real_horner(25, origin(:, 0), x) &
             + real_horner(25, origin(:, 1), x)*cmplx(log(abs(x)), merge(-pi, 0.0_wp, x < 0), wp)
    else if (abs(x) >= far) then
        logarithm = log(abs(x))
        z = 1/abs(x)
        t9 = 0
        do i = 4, 0, -1
            if (x > 0) then
                t9%re = t9%re*logarithm + real_horner(10, spacelike(:, i), z)
            else
                t9 = cmplx(t9%re*logarithm, t9%im*logarithm, wp) + complex_horner(10, mi1_in_s_inf(0, i), z)
            end if
        end do
        t9 = cmplx(t9%re*z*z, t9%im*z*z, wp)
    else if (x > 0) then
        i = region(x, x_ends)
        t9 = real_horner(terms, x_series(:, i), log(x/x_centres(i)))
    else if (x > -3.3_wp) then
        t9 = complex_horner(terms, mi1_in_s_2, log(-(x + 4)/x))
    else if (x > -5) then
        t9 = 0
        associate (root => sqrt(cmplx(x + 4, 0, wp)))
            do i = terms - 1, 0, -1
                t9 = t9*conjg(root) + mi1_in_s_4(i, 0)
            end do
        end associate
    else
        i = region(-x, s_ends)
        t9 = complex_horner(terms, s_series(:, i), log((x + 4)/(4 - s_centres(i))))
    end if
contains
    pure integer function region(distance, ends)
        real(wp), intent(in) :: distance, ends(:)

        do region = 1, size(ends) - 1
            if (distance < ends(region)) return
        end do
    end function region

    pure real(wp) function real_horner(n, c, t)
        integer, intent(in) :: n
        real(wp), intent(in) :: c(n), t

        integer :: j

        real_horner = c(n)
        do j = n - 1, 1, -1
            real_horner = real_horner*t + c(j)
        end do
    end function real_horner

    pure complex(wp) function complex_horner(n, c, t)
        integer, intent(in) :: n
        complex(wp), intent(in) :: c(n)
        real(wp), intent(in) :: t

        integer :: j

        complex_horner = c(n)
        do j = n - 1, 1, -1
            complex_horner = cmplx(complex_horner%re*t, complex_horner%im*t, wp) + c(j)
        end do
    end function complex_horner
end function paper_method
