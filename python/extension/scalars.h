/* Calls on one number, which skip the overhead of f2py and of a ufunc. They give None for anything else. */
#include <numpy/arrayscalars.h>

/* Only the exact types: a subclass may carry a unit or a mask. */
static bool read_number(PyObject *number, Py_complex *value)
{
    if (PyFloat_CheckExact(number) || Py_IS_TYPE(number, &PyDoubleArrType_Type))
        *value = (Py_complex){PyFloat_AS_DOUBLE(number), 0};
    else if (PyComplex_CheckExact(number) || Py_IS_TYPE(number, &PyCDoubleArrType_Type))
        *value = PyComplex_AsCComplex(number);
    else if (PyLong_CheckExact(number))
        *value = (Py_complex){PyLong_AsDouble(number), 0};
    else
        return false;
    /* An integer too large for a double. */
    if (value->real == -1 && PyErr_Occurred()) {
        PyErr_Clear();
        return false;
    }
    return true;
}

static PyObject *complex128(const double parts[2])
{
    PyObject *result = PyArrayScalar_New(CDouble);
    if (result)
        memcpy(&PyArrayScalar_VAL(result, CDouble), parts, 2 * sizeof *parts);
    return result;
}

static PyObject *scalar_call(PyObject *number, int is_t9)
{
    Py_complex x;
    double value[2];
    if (!read_number(number, &x))
        Py_RETURN_NONE;
    (x.imag == 0 ? crossedvertex_kernel : crossedvertex_complex_array)(1, &x.real, is_t9 ? value : NULL, is_t9 ? NULL : value);
    return complex128(value);
}

static PyObject *t9_scalar(PyObject *Py_UNUSED(module), PyObject *x)
{
    return scalar_call(x, 1);
}

static PyObject *t10_scalar(PyObject *Py_UNUSED(module), PyObject *x)
{
    return scalar_call(x, 0);
}

/* Takes s, m2 and the two factors. Gives a pair, and None also if the point is refused. */
static PyObject *integrals_scalar(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count)
{
    Py_complex numbers[4];
    double t9[2], t10[2];
    if (count != 4)
        return PyErr_Format(PyExc_TypeError, "four numbers are needed, not %zd", count);
    for (int i = 0; i < 4; i++)
        if (!read_number(arguments[i], &numbers[i]))
            Py_RETURN_NONE;
    const double factors[2] = {numbers[2].real, numbers[3].real};
    mass_kernel *kernel = numbers[0].imag || numbers[1].imag ? crossedvertex_complex_mass_kernel : crossedvertex_real_mass_kernel;
    if (kernel(1, &numbers[0].real, 1, &numbers[1].real, factors, t9, t10))
        Py_RETURN_NONE;
    return Py_BuildValue("NN", complex128(t9), complex128(t10));
}

/* All coefficients of the family, master by master. */
static PyObject *family_scalar(PyObject *Py_UNUSED(module), PyObject *number)
{
    Py_complex x;
    const npy_intp coefficients = 55;
    if (!read_number(number, &x))
        Py_RETURN_NONE;
    PyObject *results = PyArray_SimpleNew(1, &coefficients, NPY_CDOUBLE);
    if (results)
        crossedvertex_family_complex_array(1, &x.real, PyArray_DATA((PyArrayObject *)results));
    return results;
}

static PyObject *kernel_name(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    return PyUnicode_FromString(crossedvertex_kernel_name());
}

#define ADDRESS(function) #function, (unsigned long long)(uintptr_t)function

/* For Numba, which calls the kernels from its own compiled code. */
static PyObject *kernel_addresses(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    return Py_BuildValue("{sKsKsKsK}", ADDRESS(crossedvertex_kernel), ADDRESS(crossedvertex_complex_array),
                         ADDRESS(crossedvertex_real_mass_kernel), ADDRESS(crossedvertex_complex_mass_kernel));
}
