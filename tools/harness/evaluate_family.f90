! For the tests and the accuracy sweep: reads Re x and Im x from each line of input, and writes the whole family.
program evaluate_family
    use, intrinsic :: iso_fortran_env, only: real64
    use crossedvertex_family, only: family
    implicit none

    real(real64) :: re, im
    complex(real64) :: t(-2:2, 11)
    character(len=8) :: mode
    integer :: status

    call get_command_argument(1, mode)
    do
        read (*, *, iostat=status) re, im
        if (status /= 0) exit
        if (mode == "real") then
            call family(re, t)
        else
            call family(cmplx(re, im, real64), t)
        end if
        write (*, "(110es26.17e3)") t
    end do
end program evaluate_family
