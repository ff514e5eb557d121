! The family's scalar functions of crossedvertex.h.
module crossedvertex_family_c
    use, intrinsic :: iso_c_binding, only: c_double, c_double_complex
    use crossedvertex_family, only: family
    implicit none
    private

contains

    pure subroutine family_of_real(x, t) bind(c, name="crossedvertex_family_at")
        real(c_double), intent(in), value :: x
        complex(c_double_complex), intent(out) :: t(-2:2, 11)

        call family(x, t)
    end subroutine family_of_real

    pure subroutine family_of_complex(x, t) bind(c, name="crossedvertex_family_at_complex")
        complex(c_double_complex), intent(in) :: x
        complex(c_double_complex), intent(out) :: t(-2:2, 11)

        call family(x, t)
    end subroutine family_of_complex
end module crossedvertex_family_c
