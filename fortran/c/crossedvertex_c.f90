! The scalar functions of crossedvertex.h. In C a complex number is two doubles.
module crossedvertex_c
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex
    use crossedvertex, only: integrals, t9, t10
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

    pure subroutine integrals_of_reals(s, m2, t9, t10) bind(c, name="crossedvertex_integrals")
        real(c_double), intent(in), value :: s, m2
        complex(c_double_complex), intent(out) :: t9, t10

        call integrals(s, m2, t9, t10)
    end subroutine integrals_of_reals

    pure subroutine integrals_of_complexes(s, m2, t9, t10) bind(c, name="crossedvertex_integrals_complex")
        complex(c_double_complex), intent(in) :: s, m2
        complex(c_double_complex), intent(out) :: t9, t10

        call integrals(s, m2, t9, t10)
    end subroutine integrals_of_complexes
end module crossedvertex_c
