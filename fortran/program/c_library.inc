! What ./run takes from the C library: Fortran's stop adds a line of its own, and gfortran does not report a full disk.
! Needs: c_char, c_int, c_intptr_t, c_long and c_ptr.
interface
    subroutine exit_with(status) bind(c, name="exit")
        import :: c_int
        implicit none
        integer(c_int), intent(in), value :: status
    end subroutine exit_with

    subroutine explain_failure(text) bind(c, name="perror")
        import :: c_char
        implicit none
        character(kind=c_char), intent(in) :: text(*)
    end subroutine explain_failure

    integer(c_intptr_t) function set_handler(number, handler) bind(c, name="signal")
        import :: c_int, c_intptr_t
        implicit none
        integer(c_int), intent(in), value :: number
        integer(c_intptr_t), intent(in), value :: handler
    end function set_handler

    type(c_ptr) function fopen(path, mode) bind(c)
        import :: c_char, c_ptr
        implicit none
        character(kind=c_char), intent(in) :: path(*), mode(*)
    end function fopen

    integer(c_int) function fseek(file, offset, origin) bind(c)
        import :: c_int, c_long, c_ptr
        implicit none
        type(c_ptr), intent(in), value :: file
        integer(c_long), intent(in), value :: offset
        integer(c_int), intent(in), value :: origin
    end function fseek

    integer(c_long) function ftell(file) bind(c)
        import :: c_long, c_ptr
        implicit none
        type(c_ptr), intent(in), value :: file
    end function ftell

    integer(c_int) function fputs(text, file) bind(c)
        import :: c_char, c_int, c_ptr
        implicit none
        character(kind=c_char), intent(in) :: text(*)
        type(c_ptr), intent(in), value :: file
    end function fputs

    integer(c_int) function fclose(file) bind(c)
        import :: c_int, c_ptr
        implicit none
        type(c_ptr), intent(in), value :: file
    end function fclose

    integer(c_int) function puts(text) bind(c)
        import :: c_char, c_int
        implicit none
        character(kind=c_char), intent(in) :: text(*)
    end function puts

    integer(c_int) function fflush(file) bind(c)
        import :: c_int, c_ptr
        implicit none
        type(c_ptr), intent(in), value :: file
    end function fflush

    integer(c_int) function truncate(path, length) bind(c)
        import :: c_char, c_int, c_long
        implicit none
        character(kind=c_char), intent(in) :: path(*)
        integer(c_long), intent(in), value :: length
    end function truncate

    integer(c_int) function remove(path) bind(c)
        import :: c_char, c_int
        implicit none
        character(kind=c_char), intent(in) :: path(*)
    end function remove

    type(c_ptr) function realpath(path, resolved) bind(c)
        import :: c_char, c_ptr
        implicit none
        character(kind=c_char), intent(in) :: path(*)
        character(kind=c_char), intent(out) :: resolved(*)
    end function realpath
end interface
