! The interfaces of processor.c, which passes each call on to the kernel that suits the processor.
module crossedvertex_kernels
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_size_t
    implicit none
    private
    public :: real_kernel, complex_kernel, prefetch

    interface
        pure subroutine real_kernel(n, x, t9, t10) bind(c, name="crossedvertex_kernel")
            import :: c_double, c_double_complex, c_size_t
            implicit none
            integer(c_size_t), intent(in), value :: n
            real(c_double), intent(in) :: x(n)
            complex(c_double_complex), intent(out), optional :: t9(n), t10(n)
        end subroutine real_kernel

        pure subroutine complex_kernel(n, x, t9, t10) bind(c, name="crossedvertex_complex_array")
            import :: c_double_complex, c_size_t
            implicit none
            integer(c_size_t), intent(in), value :: n
            complex(c_double_complex), intent(in) :: x(n)
            complex(c_double_complex), intent(out), optional :: t9(n), t10(n)
        end subroutine complex_kernel

        ! Asks for so many doubles, from this number on.
        subroutine prefetch(first, doubles) bind(c, name="crossedvertex_prefetch")
            import :: c_size_t
            implicit none
            type(*), intent(in) :: first
            integer(c_size_t), intent(in), value :: doubles
        end subroutine prefetch
    end interface
end module crossedvertex_kernels
