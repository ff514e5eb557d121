! The specific procedures behind the generic t9, t10 and masters, in the precision wp.

elemental function t9_of_real(x) result(value)
    real(wp), intent(in) :: x
    complex(wp) :: value

    call evaluate_real(x, t9=value)
end function t9_of_real

elemental function t10_of_real(x) result(value)
    real(wp), intent(in) :: x
    complex(wp) :: value

    call evaluate_real(x, t10=value)
end function t10_of_real

elemental subroutine masters_of_real(x, t9, t10)
    real(wp), intent(in) :: x
    complex(wp), intent(out) :: t9, t10

    call evaluate_real(x, t9, t10)
end subroutine masters_of_real

elemental function t9_of_complex(x) result(value)
    complex(wp), intent(in) :: x
    complex(wp) :: value

    call evaluate_complex(x, t9=value)
end function t9_of_complex

elemental function t10_of_complex(x) result(value)
    complex(wp), intent(in) :: x
    complex(wp) :: value

    call evaluate_complex(x, t10=value)
end function t10_of_complex

elemental subroutine masters_of_complex(x, t9, t10)
    complex(wp), intent(in) :: x
    complex(wp), intent(out) :: t9, t10

    call evaluate_complex(x, t9, t10)
end subroutine masters_of_complex
