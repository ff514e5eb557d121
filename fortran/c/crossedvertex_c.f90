! The scalar functions of crossedvertex.h. In C a complex number is two doubles.
module crossedvertex_c
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex
    use crossedvertex, only: t9, t10
    implicit none
    private

contains

    pure subroutine t9_of_real(x, value) bind(c, name="crossedvertex_t9")
        real(c_double), intent(in), value :: x
        complex(c_double_complex), intent(out) :: value

        value = t9(x)
    end subroutine t9_of_real

    pure subroutine t9_of_complex(x, value) bind(c, name="crossedvertex_t9_complex")
        complex(c_double_complex), intent(in) :: x
        complex(c_double_complex), intent(out) :: value

        value = t9(x)
    end subroutine t9_of_complex

    pure subroutine t10_of_real(x, value) bind(c, name="crossedvertex_t10")
        real(c_double), intent(in), value :: x
        complex(c_double_complex), intent(out) :: value

        value = t10(x)
    end subroutine t10_of_real

    pure subroutine t10_of_complex(x, value) bind(c, name="crossedvertex_t10_complex")
        complex(c_double_complex), intent(in) :: x
        complex(c_double_complex), intent(out) :: value

        value = t10(x)
    end subroutine t10_of_complex
end module crossedvertex_c
