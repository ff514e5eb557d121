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

/* A LaurentSeries as its constructor makes it, which takes longer to call than the family to work out.
   Its coefficients are a view of the array `all`, from the place `first` on. */
static PyObject *new_series(PyTypeObject *type, PyObject *orders, PyObject *all, long first, PyObject *zero)
{
    static const char *const slots[3] = {"_orders", "_coefficients", "_zero"};
    static PyObject *fields[3];
    const npy_intp count = PyObject_Length(orders);
    Py_complex *coefficients = (Py_complex *)PyArray_DATA((PyArrayObject *)all) + first;
    PyObject *series = type->tp_alloc(type, 0), *values = PyArray_SimpleNewFromData(1, &count, NPY_CDOUBLE, coefficients);
    bool is_whole = series && values && PyArray_SetBaseObject((PyArrayObject *)values, Py_NewRef(all)) == 0;
    PyObject *const parts[3] = {orders, values, zero};
    for (int i = 0; is_whole && i < 3; i++) {
        fields[i] = fields[i] ? fields[i] : PyObject_GetAttrString((PyObject *)type, slots[i]);
        is_whole = fields[i] && Py_TYPE(fields[i])->tp_descr_set(fields[i], series, parts[i]) == 0;
    }
    Py_XDECREF(values);
    if (!is_whole)
        Py_CLEAR(series);
    return series;
}

/* Takes x, the types Family and LaurentSeries, for each master its orders and the place of the first, and zero. */
static PyObject *family_scalar(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count)
{
    enum { MASTERS = 11 };
    Py_complex x;
    const npy_intp size = 5 * MASTERS;
    if (count != 5)
        return PyErr_Format(PyExc_TypeError, "five arguments are needed, not %zd", count);
    if (!read_number(arguments[0], &x))
        Py_RETURN_NONE;
    PyObject *all = PyArray_SimpleNew(1, &size, NPY_CDOUBLE);
    if (!all)
        return NULL;
    crossedvertex_family_complex_array(1, &x.real, PyArray_DATA((PyArrayObject *)all));
    PyObject *family = ((PyTypeObject *)arguments[1])->tp_alloc((PyTypeObject *)arguments[1], MASTERS);
    for (int n = 0; family && n < MASTERS; n++) {
        PyObject *place = PyTuple_GET_ITEM(arguments[3], n);
        const long first = PyLong_AsLong(PyTuple_GET_ITEM(place, 1));
        PyObject *series = new_series((PyTypeObject *)arguments[2], PyTuple_GET_ITEM(place, 0), all, first, arguments[4]);
        PyTuple_SET_ITEM(family, n, series);
        if (!series)
            Py_CLEAR(family);
    }
    Py_DECREF(all);
    return family;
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
