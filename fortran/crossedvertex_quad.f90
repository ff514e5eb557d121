! The interface of the module crossedvertex, for real and complex real128. Both modules can be used together.
module crossedvertex_quad
    use, intrinsic :: iso_fortran_env, only: int64, real64, wp => real128
    implicit none
    private
    public :: t9, t10, masters, integrals

    include "evaluation/generic_names.inc"
    include "seriesexpansions/limits.inc"
    include "seriesexpansions/mass_powers.inc"

contains

    pure recursive subroutine evaluate_real(x, t9, t10)
        real(wp), intent(in) :: x
        complex(wp), intent(out), optional :: t9, t10

        call evaluate_in_plane(cmplx(x, 0, wp), t9, t10)
    end subroutine evaluate_real

    pure recursive subroutine evaluate_complex(x, t9, t10)
        complex(wp), intent(in) :: x
        complex(wp), intent(out), optional :: t9, t10

        call evaluate_in_plane(x, t9, t10)
    end subroutine evaluate_complex

    include "evaluation/generics.inc"
    include "evaluation/mass.inc"
    include "evaluation/ordinary_mass.inc"
    include "evaluation/complex_mass.inc"
    include "evaluation/scaled.inc"
    include "evaluation/times.inc"
    include "evaluation/plane.inc"
    include "evaluation/series.inc"
    include "evaluation/series_sum.inc"
    include "evaluation/variables.inc"
    include "evaluation/classify.inc"
    include "evaluation/polynomial.inc"
end module crossedvertex_quad
