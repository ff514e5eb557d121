! A point that is not ordinary, redone by the module's careful code.
! Needs: wp, integrals, factors, refused, ordinary_mass.inc and classify.inc.
recursive subroutine redo(s, m2, t9, t10)
    complex(wp), intent(in) :: s, m2
    complex(wp), intent(out) :: t9, t10

    call integrals(s, m2, t9, t10)
    t9 = scaled(t9, factors(1))
    t10 = scaled(t10, factors(2))
    if (is_nan(t9%re) .and. .not. (is_nan(s%re) .or. is_nan(s%im) .or. is_nan(m2%re) .or. is_nan(m2%im))) refused = .true.
    ! A bad mass is refused whatever s is.
    if (.not. (is_nan(m2%re) .or. is_nan(m2%im))) then
        if (m2%re <= 0 .or. .not. (is_finite(m2%re) .and. is_finite(m2%im))) refused = .true.
    end if
end subroutine redo
