! For the tests and the accuracy sweep: reads Re x and Im x from each line of input, and writes T9 and T10.
! With the argument "real" it calls the procedures for real x, and with "mass" it reads s and m2 for integrals.
! -DQUAD selects quadruple precision.
program evaluate
    use crossedvertex, only: integrals, masters, t9, t10
#ifdef QUAD
    use crossedvertex_quad, only: integrals, masters, t9, t10
    use, intrinsic :: iso_fortran_env, only: int64, wp => real128
#else
    use, intrinsic :: iso_fortran_env, only: int64, wp => real64
#endif
    implicit none

    character(len=8) :: mode
    real(wp) :: re, im, mass(2)
    complex(wp) :: apart(2), together(2)
    integer :: status

    call get_command_argument(1, mode)
    do
        read (*, *, iostat=status) re, im
        if (status /= 0) exit
        ! One call takes an array, to show that the procedures are elemental.
        if (mode == "mass") then
            read (*, *) mass
            call narrowest_integrals(apart(1:1), apart(2:2))
            together = apart
        else if (mode == "real") then
            apart = [t9([re]), t10(re)]
            call masters(re, together(1), together(2))
        else
            apart = [t9([cmplx(re, im, wp)]), t10(cmplx(re, im, wp))]
            call masters(cmplx(re, im, wp), together(1), together(2))
        end if
        if (any(transfer(apart, [0_int64]) /= transfer(together, [0_int64]))) error stop "masters differs from t9 and t10"
        write (*, "(4es50.39e4)") apart
    end do
contains
    ! With real arguments wherever the imaginary parts are zero.
    subroutine narrowest_integrals(first, second)
        complex(wp), intent(out) :: first(1), second(1)

        if (abs(im) > 0 .and. abs(mass(2)) > 0) then
            call integrals([cmplx(re, im, wp)], cmplx(mass(1), mass(2), wp), first, second)
        else if (abs(im) > 0) then
            call integrals([cmplx(re, im, wp)], mass(1), first, second)
        else if (abs(mass(2)) > 0) then
            call integrals([re], cmplx(mass(1), mass(2), wp), first, second)
        else
            call integrals([re], mass(1), first, second)
        end if
    end subroutine narrowest_integrals
end program evaluate
