"""eval --input, on files as people save them."""

import tracemalloc

import numpy as np
import pytest

from support import assert_refused

VALUES = [-5.0, 1.5, 2000.0]


@pytest.fixture
def read(cli, tmp_path):
    def read(content, options=""):
        (tmp_path / "data.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
        return cli("eval", "--input", "data.txt", *options.split())

    return read


def points(done):
    assert done.stderr == ""
    return np.loadtxt(done.stdout.splitlines(), ndmin=2).view(complex)[:, 0].tolist()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(read, encoding, ending):
    assert points(read(ending.join(["größe;x", "ä;-5", "b;1,5", "c;2000"]).encode(encoding), "--column x")) == VALUES


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("-5\n1.5\n2000", ""),
        ("\ufeff-5\n\n  1.5 # half way\n#\n\t2000\t\n\n\x1a", ""),
        ("Run 3, second try\n=====\nx\n-5\n1.5\n2000\n", ""),
        ("\N{MINUS SIGN}5.\n0.15D+01\n2.`16*^3\n", ""),
        ('"x"\n"-5"\n"1.5"\n"2e3"\n', ""),
        ('x\n-5\n"1,5"\n2000\n', ""),
        ('Scan at m = 172.5\n""\ns/m^2\n-5\n1.5\n2000\n', ""),
        ("N,X\n1,-5\n2,1.5\n3,2000\n", "--column x"),
        ("X,x\n1,-5\n2,1.5\n3,2000\n", "--column x"),
        ("x;\n-5;\n1,5;\n;\n2000;\n", ""),
        ("-5\n1,5\n2000\n", "--decimal comma"),
        ("# note\n" * 5000 + "-5\n1.5\n2000\n", ""),
        ("n,x\n1,-5\n2,1.5\n3,2000\n", "--column x"),
        ("n,x\n1,-5\n2,1.5\n3,2000\n", "--column 2"),
        ("Values of x for run 3\n\nn, x\n1, -5\n,\n2, 1.5\n3, 2000,\n", "--column x"),
        ("# x is minus s\nn x\n1 -5\n2 1.5\n3 2000\n", "--column x"),
        ("# made by savetxt\n# n x\n1 -5\n2  1.5\n3 2000\n", "--column x"),
        ('label,x\n"a, #1",-5\n"b ""c""","1,5"\n,2000\n', "--column x"),
        ("sep=;\nx;date\n-5;1.2.2020\n1,500;3.4.2021\n2,0E3;\n", "--column x"),
        ("a\tb\tx\n\t\t-5\n1\t\t1,5\n\t2\t2000\n", "--column x"),
        ("-5,0;7\n1,5;7\n2000;7\n", "--column 1"),
        ("-5,0 7,1\n1,5 7,2\n2000 7,3\n", "--column 1 --decimal comma"),
        ("-5;1\n1.500;1\n2000;1\n", "--column 1 --decimal point"),
    ],
)
def test_layouts(read, content, options):
    assert points(read(content, options)) == VALUES


def test_complex_values(read):
    assert points(read("-5-0.1j\n(1+2j)\n3 - 4j\n")) == [-5 - 0.1j, 1 + 2j, 3 - 4j]


@pytest.mark.parametrize("form", ["table", "csv"])
def test_its_own_output(read, cli, form):
    assert points(read(cli("eval", *VALUES, "--format", form).stdout, "--column re_x")) == VALUES


@pytest.mark.parametrize(
    ("content", "options", "line", "cause"),
    [
        ("1\nabc\n3\n", "", 2, "'abc' is not a number"),
        ("1\n#N/A\n3\n", "", 2, "'#N/A' is not a number"),
        ('1\n""\n3\n', "", 2, "missing"),
        ("1\n2 3\n", "", 2, "more than one value"),
        ("1\n2\n3\n4,5\n", "", 4, "decimal mark"),
        ("1.2.3\n2\n", "", 1, "no readable value"),
        ("x\n\N{EN DASH}5\n2\n", "", 2, "no readable value"),
        ("x\nN/A\n2\n", "", 2, "no readable value"),
        ("x\nabout 5\n2\n", "", 2, "no readable value"),
        ("about -5.5\n2\n", "", 1, "no readable value"),
        ('x\n""\n2\n', "", 2, "no readable value"),
        ("1\n(5.5)\n", "", 2, "not a number"),
        ("O.5\n2\n", "", 1, "no readable value"),
        ("a,,3\nb,2,4\n", "--column 2", 1, "no readable value"),
        ("1,5\n2,5\n", "", 1, "ambiguous"),
        ("1,5\n2,5\n", "--column 1", 1, "ambiguous"),
        ("1,5 2,5\n", "--column 1", 1, "ambiguous"),
        ("x\n1,5\n2,5\n", "--column x", 2, "2 columns"),
        ("x;y\n1.234;1\n", "--column x", 2, "ambiguous"),
        ("x\ty\n1,234\t1\n", "--column x", 2, "ambiguous"),
        ("x;y\n1,5;1\n1.234;1\n", "--column x", 3, "decimal mark"),
        ("x;y\n1.234,5;1\n", "--column x", 2, "not a number"),
        ("x,y\n1,2\n1,5,2\n", "--column y", 3, "3 columns"),
        ("a b c\n1 2 3\n1 3\n", "--column b", 3, "2 columns"),
        ("x,y\n1,2\n,3\n", "--column x", 3, "missing"),
        ("x,y\n1,2\n", "", 2, "--column"),
        ("x,y\n1,2\n", "--column z", 1, "no column is named 'z'"),
        ("label,x\na,1\nlabel,x\nb,2\n", "--column x", 3, "below a row of values, on line 2"),
        ("# label x\na 1\n# label x\nb 2\n", "--column x", 3, "below a row of values, on line 2"),
        ("x,y\n1,2\nx,y\n3,4\n", "--column x", 3, "'x' is not a number"),
        ("x,x\n1,2\n", "--column x", 1, "more than one column"),
        ("x,y\n1,2\n", "--column 3", 2, "no column 3"),
        ("1,2\n", "--column x", 1, "no header"),
        ('x\n1\n"2\n', "--column x", 3, "quotation"),
        ("1\n1e-999\n", "", 2, "range of double"),
        (b"1\n2\xff\n", "", 2, "not a number"),
        (b"PK\3\4\0\0\0\0\0\0", "", 1, "not text"),
    ],
)
def test_refusals_name_file_line_and_cause(read, content, options, line, cause):
    assert_refused(read(content, options), f"data.txt, line {line}: ", cause)


@pytest.mark.parametrize(("content", "options"), [("", ""), ("# nothing\n\n", ""), ("x,y\n", "--column x")])
def test_no_values(read, content, options):
    assert_refused(read(content, options), "data.txt", "no values")


def test_the_longest_line(read):
    assert points(read("1\n" + "2".rjust(2**20) + "\n")) == [1, 2]
    for line in ("2".rjust(2**20 + 1), "#" + "é" * 2**19):
        assert_refused(read(f"1\n{line}\n"), "line 2", "1 MiB")


def test_memory_does_not_grow_with_the_file(cli, tmp_path):
    def peak(lines):
        (tmp_path / "in").write_text("# comment\n" * lines + "-5.5\n" * lines)
        tracemalloc.start()
        assert cli("eval", "--input", "in", "--output", "out").returncode == 0
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(9_000) * 1.1 > peak(25_000)
