! T9 and T10 at n points, through the array kernel that suits the processor. A result must not overlap x.
module crossedvertex_arrays
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_size_t
    use, intrinsic :: iso_fortran_env, only: int64
    use crossedvertex, only: t9_at => t9, t10_at => t10, masters
    implicit none
    private
    public :: t9_array, t10_array, masters_array

    interface
        ! processor.c
        pure subroutine kernel(n, x, t9, t10) bind(c, name="crossedvertex_kernel")
            import :: c_double, c_double_complex, c_size_t
            implicit none
            integer(c_size_t), intent(in), value :: n
            real(c_double), intent(in) :: x(n)
            complex(c_double_complex), intent(out), optional :: t9(n), t10(n)
        end subroutine kernel
    end interface

contains

    pure subroutine t9_array(n, x, t9) bind(c, name="crossedvertex_t9_array")
        integer(c_size_t), intent(in), value :: n
        real(c_double), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t9(n)

        call kernel(n, x, t9=t9)
    end subroutine t9_array

    pure subroutine t10_array(n, x, t10) bind(c, name="crossedvertex_t10_array")
        integer(c_size_t), intent(in), value :: n
        real(c_double), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t10(n)

        call kernel(n, x, t10=t10)
    end subroutine t10_array

    pure subroutine masters_array(n, x, t9, t10) bind(c, name="crossedvertex_masters_array")
        integer(c_size_t), intent(in), value :: n
        real(c_double), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t9(n), t10(n)

        call kernel(n, x, t9, t10)
    end subroutine masters_array

    ! For the Python module. Points on the real axis go through the kernel, to get the very bits of a real array.
    pure recursive subroutine complex_array(n, x, t9, t10) bind(c, name="crossedvertex_complex_array")
        integer(c_size_t), intent(in), value :: n
        complex(c_double_complex), intent(in) :: x(n)
        complex(c_double_complex), intent(out), optional :: t9(n), t10(n)

        integer(c_size_t) :: i
        real(c_double) :: on_axis(1)

        do i = 1, n
            on_axis = x(i)%re
            if (shiftl(transfer(x(i)%im, 0_int64), 1) == 0) then
                if (present(t9)) call kernel(1_c_size_t, on_axis, t9=t9(i:i))
                if (present(t10)) call kernel(1_c_size_t, on_axis, t10=t10(i:i))
            else if (present(t9) .and. present(t10)) then
                call masters(x(i), t9(i), t10(i))
            else if (present(t9)) then
                t9(i) = t9_at(x(i))
            else if (present(t10)) then
                t10(i) = t10_at(x(i))
            end if
        end do
    end subroutine complex_array
end module crossedvertex_arrays
