/* The checks that f2py lacks. */
#include <float.h>
#include <math.h>

/* A long double that is too small for a double would be read as 0. */
static int underflows(PyArrayObject *array)
{
    if (PyArray_TYPE(array) != NPY_LONGDOUBLE && PyArray_TYPE(array) != NPY_CLONGDOUBLE)
        return 0;
    PyArrayObject *plain = (PyArrayObject *)PyArray_FROM_OTF((PyObject *)array, PyArray_TYPE(array), NPY_ARRAY_IN_ARRAY);
    if (!plain)
        return 1;
    int found = 0;
    const long double *parts = PyArray_DATA(plain);
    for (size_t i = 0; i < PyArray_NBYTES(plain) / sizeof *parts; i++)
        found |= parts[i] != 0 && (double)parts[i] == 0;
    Py_DECREF(plain);
    return found;
}

/* Left alone, f2py reads None as NaN, takes the first item of a list, and drops imaginary parts and units. */
static int holds_numbers(PyObject *object, int may_be_complex, int may_be_many)
{
    if (!PyArray_CheckExact(object) && (PyObject_HasAttrString(object, "to_value") || PyObject_HasAttrString(object, "m_as")))
        return 0;
    PyArrayObject *array = (PyArrayObject *)PyArray_FROM_O(object);
    int holds = array && (PyArray_ISNUMBER(array) || PyLong_Check(object)) && (may_be_complex || !PyArray_ISCOMPLEX(array))
        && (may_be_many || PyArray_NDIM(array) == 0) && !underflows(array);
    Py_XDECREF(array);
    PyErr_Clear();
    return holds;
}

/* f2py quotes the failed check in its message, so these names are what the user reads. */
#define must_be_one_plain_number(x) (PyFloat_Check(x) || holds_numbers(x, 1, 0))
#define must_be_plain_real_numbers(x) holds_numbers(x, 0, 1)
#define must_be_plain_numbers(x) holds_numbers(x, 1, 1)

/* Both are contiguous. */
static int overlap(PyArrayObject *a, PyArrayObject *b)
{
    return a && b && PyArray_SIZE(a) && (uintptr_t)PyArray_BYTES(a) < (uintptr_t)PyArray_BYTES(b) + PyArray_NBYTES(b)
        && (uintptr_t)PyArray_BYTES(b) < (uintptr_t)PyArray_BYTES(a) + PyArray_NBYTES(a);
}

static double *doubles(PyArrayObject *array)
{
    return array ? PyArray_DATA(array) : NULL;
}

/* Either result may be NULL. */
static bool may_write(PyArrayObject *x, PyArrayObject *first, PyArrayObject *second)
{
    if ((first && !PyArray_ISWRITEABLE(first)) || (second && !PyArray_ISWRITEABLE(second)))
        PyErr_SetString(PyExc_ValueError, "a result array is read-only");
    else if (overlap(x, first) || overlap(x, second) || overlap(first, second))
        PyErr_SetString(PyExc_ValueError, "a result array overlaps x or the other result");
    return !PyErr_Occurred();
}

static void fill(pair_kernel *kernel, PyArrayObject *x, PyArrayObject *t9, PyArrayObject *t10)
{
    if (may_write(x, t9, t10)) {
        Py_BEGIN_ALLOW_THREADS
        kernel(PyArray_SIZE(x), doubles(x), doubles(t9), doubles(t10));
        Py_END_ALLOW_THREADS
    }
}

static void fill_family(family_kernel *kernel, PyArrayObject *x, PyArrayObject *t)
{
    if (may_write(x, t, NULL)) {
        Py_BEGIN_ALLOW_THREADS
        kernel(PyArray_SIZE(x), doubles(x), doubles(t));
        Py_END_ALLOW_THREADS
    }
}
