/* The frame of the extension that routines.py writes for a grammar. */
#include <Python.h>
#include <stdint.h>

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-label"
#define FETCH(address) __builtin_prefetch(address)
#else
#define FETCH(address) ((void) 0)
#endif

#define ROUTINE(name) static int64_t name( \
    int64_t *__restrict cells, int64_t *__restrict registers, int64_t first, int64_t end)
#define PART(name) static int64_t name(const int64_t *__restrict cells, \
    int64_t *__restrict registers, int *__restrict slots, const signed char *weights, uint64_t size)
/* As in `Scorer._hash_from_tables`, but with the 31 bits at the top of 32, which needs no mask. */
#define SLOT(place, sum) { \
    const uint64_t key = (sum); \
    const uint64_t slot = (uint32_t) (key ^ key >> $fold) * (2u * $mixer) * size >> 32; \
    slots[place] = (int) slot; \
    FETCH(weights + slot); \
}
#define COUNT(items) ((Py_ssize_t) (sizeof(items) / sizeof(items[0])))
#define HASH_MASK 0x7FFFFFFF

typedef void (*Routine)(void);

static const unsigned char gap_steps[] = {$gap_steps};

static inline int64_t hashed(int64_t bits) {
    return (int64_t) ((uint64_t) bits % HASH_MASK);
}

static inline int64_t distance(int64_t one, int64_t other) {
    return (one > other ? one - other : other - one) & HASH_MASK;
}

static inline int64_t gap(int64_t one, int64_t other) {
    const int64_t apart = distance(one, other), widest = COUNT(gap_steps) - 1;
    return gap_steps[apart < widest ? apart : widest];
}

$routines

static const Routine conditions[] = {$conditions};
static const Routine lines[] = {$lines};
static const Routine passes[] = {$passes};
static const Routine rules[] = {$rules};
static const Routine parts[] = {$parts};
static const Routine kinds[] = {$kinds};
static const int64_t signature[] = {$signature};

static int add(PyObject *module, const char *name, PyObject *value) {
    const int status = PyModule_AddObjectRef(module, name, value);
    Py_XDECREF(value);
    return status;
}

static PyObject *addresses(const Routine *routines, Py_ssize_t count) {
    PyObject *cells = PyBytes_FromStringAndSize(NULL, count * 8);
    for (Py_ssize_t index = 0; cells && index < count; index++) {
        const int64_t address = (int64_t) (intptr_t) routines[index];
        memcpy(PyBytes_AS_STRING(cells) + index * 8, &address, 8);
    }
    return cells;
}

static int fill(PyObject *module) {
    const char *source = (const char *) signature;
    return -(add(module, "signature", PyBytes_FromStringAndSize(source, sizeof(signature)))
        || add(module, "conditions", addresses(conditions, COUNT(conditions)))
        || add(module, "lines", addresses(lines, COUNT(lines)))
        || add(module, "passes", addresses(passes, COUNT(passes)))
        || add(module, "rules", addresses(rules, COUNT(rules)))
        || add(module, "parts", addresses(parts, COUNT(parts)))
        || add(module, "kinds", addresses(kinds, COUNT(kinds))));
}

static PyModuleDef_Slot slots[] = {{Py_mod_exec, (void *) fill}, {0, NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "$name", NULL, 0, NULL, slots};

PyMODINIT_FUNC PyInit_$name(void) {
    return PyModuleDef_Init(&definition);
}
