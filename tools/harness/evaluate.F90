! For the tests and the accuracy sweep: reads Re x and Im x from each line of input, and writes T9 and T10.
! With the argument "real" it calls the procedures for real x. -DQUAD selects quadruple precision.
program evaluate
    use crossedvertex, only: masters, t9, t10
#ifdef QUAD
    use crossedvertex_quad, only: masters, t9, t10
    use, intrinsic :: iso_fortran_env, only: int64, wp => real128
#else
    use, intrinsic :: iso_fortran_env, only: int64, wp => real64
#endif
    implicit none

    character(len=8) :: mode
    real(wp) :: re, im
    complex(wp) :: apart(2), together(2)
    integer :: status

    call get_command_argument(1, mode)
    do
        read (*, *, iostat=status) re, im
        if (status /= 0) exit
        ! One call takes an array, to show that the procedures are elemental.
        if (mode == "real") then
            apart = [t9([re]), t10(re)]
            call masters(re, together(1), together(2))
        else
            apart = [t9([cmplx(re, im, wp)]), t10(cmplx(re, im, wp))]
            call masters(cmplx(re, im, wp), together(1), together(2))
        end if
        if (any(transfer(apart, [0_int64]) /= transfer(together, [0_int64]))) error stop "masters differs from t9 and t10"
        write (*, "(4es50.39e4)") apart
    end do
end program evaluate
