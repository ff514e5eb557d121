! A host with an MI1 and an MI2 of its own. It writes their values, and then the library's by every other way in.
function MI1(x)
    use, intrinsic :: iso_fortran_env, only: real64
    implicit none
    real(real64), intent(in) :: x
    complex(real64) :: MI1

    MI1 = 42 + 0*x
end function MI1

function MI2(x)
    use, intrinsic :: iso_fortran_env, only: real64
    implicit none
    real(real64), intent(in) :: x
    complex(real64) :: MI2

    MI2 = 43 + 0*x
end function MI2

program rival
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_size_t
    use crossedvertex, only: t10, t9
    use crossedvertex_arrays, only: masters_array
    implicit none

    interface
        subroutine t9_in_c(x, value) bind(c, name="crossedvertex_t9")
            import :: c_double, c_double_complex
            implicit none
            real(c_double), intent(in), value :: x
            complex(c_double_complex), intent(out) :: value
        end subroutine t9_in_c
    end interface

    character(len=*), parameter :: row = "(6es25.16e3)"
    ! The last two are rare points for the array kernel.
    real(c_double), parameter :: x(3) = [-5.0_c_double, -4.0_c_double, 1.0e20_c_double]
    complex(c_double_complex), external :: MI1, MI2
    complex(c_double_complex) :: first(3), second(3), from_c
    integer :: i

    write (*, row) MI1(x(1)), MI2(x(1))
    call masters_array(3_c_size_t, x, first, second)
    do i = 1, size(x)
        call t9_in_c(x(i), from_c)
        write (*, row) x(i), 0.0_c_double, t9(x(i)), t10(x(i))
        write (*, row) x(i), 0.0_c_double, first(i), second(i)
        write (*, row) x(i), 0.0_c_double, from_c, t10(cmplx(x(i), 0, c_double))
    end do
end program rival
