/* The hand-written part of the f2py module: checks that f2py lacks, and calls on one number that skip its overhead. */
#include <numpy/arrayscalars.h>

void crossedvertex_kernel(size_t n, const double *x, double *t9, double *t10);
void crossedvertex_complex_array(size_t n, const double *x, double *t9, double *t10);
const char *crossedvertex_kernel_name(void);

/* Left alone, f2py reads None as NaN, takes the first item of a list and drops imaginary parts. */
static int holds_numbers(PyObject *object, int may_be_complex, int may_be_many)
{
    PyArrayObject *array = (PyArrayObject *)PyArray_FROM_O(object);
    if (!array) {
        PyErr_Clear();
        return 0;
    }
    int holds = (PyArray_ISNUMBER(array) || PyLong_Check(object)) && (may_be_complex || !PyArray_ISCOMPLEX(array))
        && (may_be_many || PyArray_NDIM(array) == 0);
    Py_DECREF(array);
    return holds;
}

/* f2py quotes the failed check in its message, so these names are what the user reads. */
#define must_be_one_number(x) (PyFloat_Check(x) || holds_numbers(x, 1, 0))
#define must_be_real_numbers(x) holds_numbers(x, 0, 1)
#define must_be_numbers(x) holds_numbers(x, 1, 1)

static PyObject *scalar_call(PyObject *number, int is_t9)
{
    Py_complex x = {0, 0};
    if (PyFloat_CheckExact(number))
        x.real = PyFloat_AS_DOUBLE(number);
    else if (x = PyComplex_AsCComplex(number), PyErr_Occurred())
        return NULL;
    PyObject *result = PyArrayScalar_New(CDouble);
    if (result) {
        double *parts = (double *)&PyArrayScalar_VAL(result, CDouble);
        (x.imag == 0 ? crossedvertex_kernel : crossedvertex_complex_array)(
            1, (double *)&x, is_t9 ? parts : NULL, is_t9 ? NULL : parts);
    }
    return result;
}

static PyObject *t9_scalar(PyObject *Py_UNUSED(module), PyObject *x)
{
    return scalar_call(x, 1);
}

static PyObject *t10_scalar(PyObject *Py_UNUSED(module), PyObject *x)
{
    return scalar_call(x, 0);
}

static PyObject *kernel_name(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    return PyUnicode_FromString(crossedvertex_kernel_name());
}
