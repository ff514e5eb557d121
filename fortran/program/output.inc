! Writing to the screen and to a file, so that a failure is reported and an old file is kept.
! Needs: c_library.inc, the names of iso_c_binding, and printable.

subroutine show(lines)
    character(len=*), intent(in) :: lines

    if (puts(lines//c_null_char) >= 0) then
        if (fflush(c_null_ptr) == 0) return
    end if
    call explain_failure("run: cannot write to the screen"//c_null_char)
    call exit_with(1_c_int)
end subroutine show

! The file is first only extended, which shows that there is room, and then overwritten in place.
! So it also keeps its owner and its links.
subroutine write_file(name, text)
    character(len=*), intent(in) :: name, text

    integer(c_int), parameter :: file_too_large = 25, from_the_end = 2
    integer(c_intptr_t), parameter :: ignore = 1
    character(len=4097) :: resolved
    character(len=:), allocatable :: path, complaint
    integer(c_long) :: old_size
    integer(c_intptr_t) :: unused
    type(c_ptr) :: file
    logical :: existed, is_stream, written

    path = name//c_null_char
    complaint = "run: cannot write '"//printable(name)//"'"//c_null_char
    unused = set_handler(file_too_large, ignore)
    existed = c_associated(realpath(path, resolved))
    ! These are files that the caller has opened, perhaps to append.
    is_stream = index(name, "/dev/std") == 1 .or. index(name, "/dev/fd/") == 1 .or. index(name, "/proc/") == 1
    file = fopen(path, "a"//c_null_char)
    if (.not. c_associated(file)) then
        call explain_failure(complaint)
        call exit_with(1_c_int)
    end if
    ! C does not say where a file that is opened for appending starts. With musl that is at 0.
    unused = fseek(file, 0_c_long, from_the_end)
    old_size = max(ftell(file), 0_c_long)
    if (is_stream .or. old_size == 0) then
        written = finish(file, text)
    else
        written = finish(file, text(min(old_size, len(text, c_long)) + 1:))
        if (written) written = finish(fopen(path, "r+"//c_null_char), text)
        if (written) written = truncate(path, len(text, c_long)) == 0
    end if
    if (written) return
    call explain_failure(complaint)
    if (existed .and. .not. is_stream) then
        unused = truncate(path, old_size)
    else if (.not. is_stream) then
        if (c_associated(realpath(path, resolved))) unused = remove(resolved)
    end if
    call exit_with(1_c_int)
end subroutine write_file

! Write the text and close the file.
logical function finish(file, text)
    type(c_ptr), intent(in) :: file
    character(len=*), intent(in) :: text

    finish = c_associated(file)
    if (.not. finish) return
    finish = fputs(text//c_null_char, file) >= 0
    if (fclose(file) /= 0) finish = .false.
end function finish
