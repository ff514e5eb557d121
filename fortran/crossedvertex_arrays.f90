! The integrals at n points, through the array kernel that suits the processor. A result must not overlap x.
module crossedvertex_arrays
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_size_t
    use crossedvertex_kernels, only: complex_kernel, real_kernel
    implicit none
    private
    public :: t9_array, t10_array, masters_array, t9_complex_array, t10_complex_array, masters_complex_array, family_array

    interface
        ! All eleven masters, as crossedvertex_family gives them. Only a program that calls it links its tables.
        pure subroutine family_array(n, x, t) bind(c, name="crossedvertex_family_array")
            import :: c_double, c_double_complex, c_size_t
            implicit none
            integer(c_size_t), intent(in), value :: n
            real(c_double), intent(in) :: x(n)
            complex(c_double_complex), intent(out) :: t(-2:2, 11, n)
        end subroutine family_array
    end interface

contains

    pure subroutine t9_array(n, x, t9) bind(c, name="crossedvertex_t9_array")
        integer(c_size_t), intent(in), value :: n
        real(c_double), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t9(n)

        call real_kernel(n, x, t9=t9)
    end subroutine t9_array

    pure subroutine t10_array(n, x, t10) bind(c, name="crossedvertex_t10_array")
        integer(c_size_t), intent(in), value :: n
        real(c_double), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t10(n)

        call real_kernel(n, x, t10=t10)
    end subroutine t10_array

    pure subroutine masters_array(n, x, t9, t10) bind(c, name="crossedvertex_masters_array")
        integer(c_size_t), intent(in), value :: n
        real(c_double), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t9(n), t10(n)

        call real_kernel(n, x, t9, t10)
    end subroutine masters_array

    pure subroutine t9_complex_array(n, x, t9) bind(c, name="crossedvertex_t9_complex_array")
        integer(c_size_t), intent(in), value :: n
        complex(c_double_complex), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t9(n)

        call complex_kernel(n, x, t9=t9)
    end subroutine t9_complex_array

    pure subroutine t10_complex_array(n, x, t10) bind(c, name="crossedvertex_t10_complex_array")
        integer(c_size_t), intent(in), value :: n
        complex(c_double_complex), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t10(n)

        call complex_kernel(n, x, t10=t10)
    end subroutine t10_complex_array

    pure subroutine masters_complex_array(n, x, t9, t10) bind(c, name="crossedvertex_masters_complex_array")
        integer(c_size_t), intent(in), value :: n
        complex(c_double_complex), intent(in) :: x(n)
        complex(c_double_complex), intent(out) :: t9(n), t10(n)

        call complex_kernel(n, x, t9, t10)
    end subroutine masters_complex_array
end module crossedvertex_arrays
