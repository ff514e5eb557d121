! The interfaces of MI1 and MI2, which are external so that a host needs no module file.
interface
    pure function MI1(x) result(t9)
        import :: wp
        implicit none
        real(wp), intent(in) :: x
        complex(wp) :: t9
    end function MI1
end interface
procedure(MI1) :: MI2
