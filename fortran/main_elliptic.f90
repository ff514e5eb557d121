! ./run [X [OUTFILE]] prints T9 and T10 at x = -s/m^2 to the screen and to a file.
program main_elliptic
    use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_int, c_new_line, c_null_char, c_ptr
    use, intrinsic :: iso_fortran_env, only: error_unit, input_unit, output_unit, wp => real64
    implicit none

    include "evaluation/dispatchers.inc"

    ! From the C library: Fortran's stop adds a line of its own, and gfortran does not report a full disk.
    interface
        subroutine exit_with(status) bind(c, name="exit")
            import :: c_int
            implicit none
            integer(c_int), intent(in), value :: status
        end subroutine exit_with

        type(c_ptr) function fopen(path, mode) bind(c)
            import :: c_char, c_ptr
            implicit none
            character(kind=c_char), intent(in) :: path(*), mode(*)
        end function fopen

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

        subroutine explain_failure(text) bind(c, name="perror")
            import :: c_char
            implicit none
            character(kind=c_char), intent(in) :: text(*)
        end subroutine explain_failure
    end interface

    character(len=*), parameter :: usage = "usage: ./run [X [OUTFILE]]", default_file = "output_MI.dat"
    character(len=:), allocatable :: typed, path
    character(len=125) :: header, row
    real(wp) :: x

    if (command_argument_count() > 2) call fail("too many arguments; "//usage)
    if (command_argument_count() > 0) then
        typed = argument(1)
    else
        typed = answer()
    end if
    if (typed == "-h" .or. typed == "--help") then
        write (output_unit, "(a)") usage, "Prints T9 and T10 at X = -s/m^2, also to OUTFILE (by default "//default_file//")."
        call exit_with(0_c_int)
    end if
    path = default_file
    if (command_argument_count() > 1) path = argument(2)

    x = number(trim(adjustl(typed)))
    write (header, "(a1, a24, 4a25)") "#", "x", "Re_MI1", "Im_MI1", "Re_MI2", "Im_MI2"
    write (row, "(5es25.16e3)") x, MI1(x), MI2(x)
    call write_file(path, header//c_new_line//row//c_new_line)
    write (output_unit, "(a)") header, row

contains

    function argument(position) result(text)
        integer, intent(in) :: position
        character(len=:), allocatable :: text

        integer :: length

        call get_command_argument(position, length=length)
        allocate (character(len=length) :: text)
        if (length > 0) call get_command_argument(position, text)
    end function argument

    function answer() result(line)
        character(len=:), allocatable :: line

        character(len=4096) :: buffer
        integer :: length, status

        ! As a comment, the question leaves the screen's output a table.
        write (output_unit, "(a)") "# Enter x = -s/m^2:"
        flush (output_unit)
        length = 0
        read (input_unit, "(a)", advance="no", size=length, iostat=status) buffer
        if (status == 0) call fail("the line typed for x is too long")
        if (length == 0 .and. .not. is_iostat_eor(status)) call fail("the input ended before a value of x was given")
        line = buffer(:length)
    end function answer

    ! A list-directed read alone would take 1,5 and 1/2 for 1, and 1+2 for 100.
    function number(text) result(value)
        character(len=*), intent(in) :: text
        real(wp) :: value

        character(len=:), allocatable :: mantissa
        integer :: mark, status
        logical :: valid

        mark = scan(text//"e", "eEdD")
        mantissa = unsigned(text(:mark - 1))
        if (any(unsigned(text) == [character(len=8) :: "inf", "Inf", "INF", "infinity", "Infinity", "INFINITY"])) then
            read (text, *) value
            return
        end if
        valid = all_digits(mantissa(:index(mantissa, ".") - 1)//mantissa(index(mantissa, ".") + 1:))
        if (mark <= len(text)) valid = valid .and. all_digits(unsigned(text(mark + 1:)))
        if (.not. valid) call fail("x must be a real number such as -5, 2.5 or 1e3, not '"//printable(text)//"'")

        read (text, *, iostat=status) value
        if (status == 0) valid = abs(value) <= huge(value) .and. (abs(value) > 0 .or. verify(mantissa, "0.") == 0)
        if (status /= 0 .or. .not. valid) call fail("x = "//text//" is outside the range of double precision")
    end function number

    pure function unsigned(text)
        character(len=*), intent(in) :: text
        character(len=:), allocatable :: unsigned

        unsigned = text(merge(2, 1, scan(text, "+-") == 1):)
    end function unsigned

    pure logical function all_digits(text)
        character(len=*), intent(in) :: text

        all_digits = len(text) > 0 .and. verify(text, "0123456789") == 0
    end function all_digits

    ! Keeps an error on one line.
    pure function printable(text)
        character(len=*), intent(in) :: text
        character(len=len(text)) :: printable

        integer :: i

        do i = 1, len(text)
            printable(i:i) = merge("?", text(i:i), iachar(text(i:i)) < iachar(" "))
        end do
    end function printable

    subroutine write_file(name, text)
        character(len=*), intent(in) :: name, text

        character(len=:), allocatable :: complaint
        type(c_ptr) :: file

        complaint = "run: cannot write '"//printable(name)//"'"//c_null_char
        file = fopen(name//c_null_char, "w"//c_null_char)
        if (c_associated(file)) then
            if (fputs(text//c_null_char, file) >= 0) then
                if (fclose(file) == 0) return
            end if
        end if
        call explain_failure(complaint)
        call exit_with(1_c_int)
    end subroutine write_file

    subroutine fail(message)
        character(len=*), intent(in) :: message

        write (error_unit, "(a)") "run: "//message
        call exit_with(1_c_int)
    end subroutine fail
end program main_elliptic
