/* Summing the table of any integral, at one point or at many. */
enum { MOST_ORDERS = 12 };

int crossedvertex_table_point(const int *layout, const int *cells, const double *numbers, const Py_complex *s,
                              const Py_complex *m2, const Py_complex *mu2, Py_complex *a);

/* A plain number, or a plain array of doubles with one dimension. */
struct operand {
    Py_complex number;
    const char *data;
    npy_intp step, size;
    bool is_complex;
};

static bool read_operand(PyObject *object, struct operand *operand)
{
    *operand = (struct operand){.data = (const char *)&operand->number, .size = -1, .is_complex = true};
    if (!PyArray_CheckExact(object))
        return read_number(object, &operand->number);
    PyArrayObject *array = (PyArrayObject *)object;
    const bool is_complex = PyArray_TYPE(array) == NPY_CDOUBLE;
    if (PyArray_NDIM(array) != 1 || !PyArray_ISNOTSWAPPED(array) || !(is_complex || PyArray_TYPE(array) == NPY_DOUBLE))
        return false;
    *operand = (struct operand){{0, 0}, PyArray_DATA(array), PyArray_STRIDE(array, 0), PyArray_SIZE(array), is_complex};
    return true;
}

static Py_complex item_of(const struct operand *operand, npy_intp i)
{
    Py_complex value = {0, 0};
    memcpy(&value.real, operand->data + i * operand->step, sizeof(double));
    if (operand->is_complex)
        memcpy(&value.imag, operand->data + i * operand->step + sizeof(double), sizeof(double));
    return value;
}

/* Takes a table's layout, cells and numbers, then s, m2 and mu2, and optionally arrays for the results and statuses.
   Gives the results, with the orders along the first axis. Without arrays of the caller's it gives None instead
   for operands that are not plain, and where any status is not 0. */
static PyObject *sum_table(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count)
{
    if (count != 6 && count != 8)
        return PyErr_Format(PyExc_TypeError, "six or eight arguments are needed, not %zd", count);
    PyArrayObject *const *arrays = (PyArrayObject *const *)arguments;
    const int *layout = PyArray_DATA(arrays[0]), *cells = PyArray_DATA(arrays[1]);
    const double *numbers = PyArray_DATA(arrays[2]);
    struct operand operands[3];
    npy_intp shape[2] = {layout[0], count == 8 ? PyArray_SIZE(arrays[7]) : -1};
    for (int k = 0; k < 3; k++) {
        if (!read_operand(arguments[3 + k], &operands[k]) || (shape[1] >= 0 && operands[k].size >= 0 && operands[k].size != shape[1]))
            Py_RETURN_NONE;
        shape[1] = operands[k].size >= 0 ? operands[k].size : shape[1];
    }
    const bool is_array = shape[1] >= 0;
    PyObject *results = count == 8 ? Py_NewRef(arguments[6]) : PyArray_SimpleNew(1 + is_array, shape, NPY_CDOUBLE);
    if (!results)
        return NULL;
    char *out = PyArray_DATA((PyArrayObject *)results);
    const npy_intp between_orders = PyArray_STRIDE((PyArrayObject *)results, 0), n = is_array ? shape[1] : 1;
    short *statuses = count == 8 ? PyArray_DATA(arrays[7]) : NULL;
    int status = 0;

    PyThreadState *thread = n > 500 ? PyEval_SaveThread() : NULL;
    for (npy_intp i = 0; i < n && (statuses || !status); i++) {
        const Py_complex s = item_of(&operands[0], i), m2 = item_of(&operands[1], i), mu2 = item_of(&operands[2], i);
        Py_complex a[MOST_ORDERS];
        status = crossedvertex_table_point(layout, cells, numbers, &s, &m2, &mu2, a);
        for (int k = 0; k < layout[0]; k++)
            ((Py_complex *)(out + k * between_orders))[i] = a[k];
        if (statuses)
            statuses[i] = (short)status;
    }
    if (thread)
        PyEval_RestoreThread(thread);
    if (statuses || !status)
        return results;
    Py_DECREF(results);
    Py_RETURN_NONE;
}
