! One point of a table that Python holds. The names are those of tables/lookup.inc, and layout has them in this order.
recursive integer(c_int) function table_point(layout, cells, numbers, s, m2, mu2, a) bind(c, name="crossedvertex_table_point")
    use, intrinsic :: iso_c_binding, only: c_int, wp => c_double
    use, intrinsic :: iso_fortran_env, only: int64, real64
    implicit none
    integer(c_int), intent(in) :: layout(9), cells(2, *)
    real(wp), intent(in) :: numbers(2, *)
    complex(wp), intent(in) :: s, m2, mu2
    complex(wp), intent(out) :: a(layout(1))

    integer, parameter :: most_polynomials = 24
    integer :: orders, mass_power, needs_unit_mass, mass_octaves
    integer :: piece_bits, first_piece_octave, piece_octaves, first_patch_octave, patch_octaves, status

    orders = layout(1)
    mass_power = layout(2)
    needs_unit_mass = layout(3)
    mass_octaves = layout(4)
    piece_bits = layout(5)
    first_piece_octave = layout(6)
    piece_octaves = layout(7)
    first_patch_octave = layout(8)
    patch_octaves = layout(9)
    if (is_zero(s%im) .and. is_zero(m2%im) .and. is_zero(mu2%im)) then
        call at_real_mass(s%re, m2%re, mu2%re, a, status)
    else
        call at_complex_mass(s, m2, mu2, a, status)
    end if
    table_point = status
contains
    include "tables/evaluator.inc"
end function table_point
