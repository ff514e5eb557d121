! Writes the number of threads, and how many words differ from a serial run over every kind of series and piece.
program threads
    use, intrinsic :: iso_fortran_env, only: int64, wp => real64
    use crossedvertex, only: t10, t9
    use crossedvertex_family, only: family
    use omp_lib, only: omp_get_num_threads
    implicit none

    integer, parameter :: n = 40000
    complex(wp), external :: MI1, MI2
    complex(wp), allocatable :: serial(:, :), parallel(:, :)
    real(wp), allocatable :: x(:)
    integer :: i, team

    allocate (serial(6, n), parallel(6, n), x(n))
    do i = 1, n
        x(i) = (-1)**i*10**(9*sin(real(i, wp))) - merge(4, 0, mod(i, 3) == 0)
        call evaluate(x(i), serial(:, i))
    end do
    team = 0
    !$omp parallel do num_threads(4) reduction(max:team)
    do i = 1, n
        team = omp_get_num_threads()
        call evaluate(x(i), parallel(:, i))
    end do
    write (*, "(i0, 1x, i0)") team, count(transfer(serial, [0_int64]) /= transfer(parallel, [0_int64]))
contains
    recursive subroutine evaluate(point, values)
        real(wp), intent(in) :: point
        complex(wp), intent(out) :: values(6)

        complex(wp) :: t(-2:2, 11)

        values(1) = MI1(point)
        values(2) = MI2(point)
        values(3) = t9(cmplx(point, 0.1_wp*point, wp))
        values(4) = t10(cmplx(point, -point, wp))
        call family(point, t)
        values(5) = sum(t)
        call family(cmplx(point, -0.01_wp*point, wp), t)
        values(6) = sum(t)
    end subroutine evaluate
end program threads
