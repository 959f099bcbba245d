/* GLSL's types. A value of any type is a list of scalar components: a matrix by column, an array by
 * element, a structure by field. A sampler is one component. */
#ifndef GLSL_TYPES_H
#define GLSL_TYPES_H

#include "glsl/glsl.h"
#include "glsl/names.h"

typedef enum {
    TYPE_FLOAT = GLSL_FLOAT, /* these four are scalars, vectors and matrices: the basic types */
    TYPE_INT = GLSL_INT,
    TYPE_UINT = GLSL_UINT,
    TYPE_BOOL = GLSL_BOOL,
    TYPE_SAMPLER = GLSL_SAMPLER,
    TYPE_ARRAY,
    TYPE_STRUCT,
    TYPE_BLOCK, /* only the name of an interface block's instance has it */
    TYPE_VOID,
    TYPE_ERROR, /* of what has been reported already; no further error mentions it */
} TypeKind;

typedef struct Type Type;

typedef struct {
    const Name *name;
    const Type *type;
    int offset;            /* in components */
    int std140_offsets[2]; /* in bytes, with matrices by column and by row */
} Field;

typedef struct {
    char name[24];
    uint16_t gl_type;
    uint8_t texture; /* a TextureKind */
    uint8_t result;  /* a TypeKind */
    uint8_t axes;    /* of a coordinate, without the layer */
    bool is_array, is_shadow;
    uint16_t since; /* the version and the extension that bring it */
    uint8_t extension;
} SamplerType;

/* Basic types and samplers compare by address. */
struct Type {
    uint8_t kind;
    uint8_t columns, rows; /* of a basic type; a vector is one column */
    uint8_t sampler;       /* an index into sampler_types */
    uint8_t depth;         /* of arrays and structures inside each other */
    uint8_t holds;         /* 1 << kind, for itself and all that is inside it */
    int components;
    int length;          /* an array's elements, 0 until it is sized; a structure's fields */
    int std140_sizes[2]; /* a structure's */
    const Type *element;
    const Field *fields;
    const Name *name; /* a structure's, or NULL */
    struct Block *block;
};

extern const Type void_type, error_type;
extern const SamplerType sampler_types[];
extern const int sampler_type_count;

const Type *matrix_type(int columns, int rows);
const Type *vector_type(TypeKind kind, int size); /* size 1 gives the scalar */
const Type *sampler_type(int index);
const Type *array_type(Pool *pool, const Type *element, int length);
const Type *struct_type(Pool *pool, const Name *name, Field *fields, int count); /* sets offsets */
const Type *type_with_kind(const Type *basic, TypeKind kind);
const Type *type_from_gl(GLenum type); /* a basic one */

static inline bool is_basic(const Type *type)
{
    return type->kind <= TYPE_BOOL;
}

static inline bool is_numeric(const Type *type)
{
    return type->kind <= TYPE_UINT;
}

static inline bool is_integer(const Type *type)
{
    return type->kind == TYPE_INT || type->kind == TYPE_UINT;
}

static inline bool is_scalar(const Type *type)
{
    return is_basic(type) && type->components == 1;
}

static inline bool is_matrix(const Type *type)
{
    return type->columns > 1;
}

static inline bool is_vector(const Type *type)
{
    return type->columns == 1 && type->rows > 1;
}

static inline bool is_array(const Type *type)
{
    return type->kind == TYPE_ARRAY;
}

static inline bool is_unsized(const Type *type)
{
    return is_array(type) && !type->length;
}

static inline bool type_holds(const Type *type, TypeKind kind)
{
    return type->holds >> kind & 1;
}

static inline const Type *without_array(const Type *type)
{
    return is_array(type) ? type->element : type;
}

/* What an index selects from an array, a matrix or a vector, and how many there are. */
const Type *part_type(const Type *type);
int part_count(const Type *type);

bool types_equal(const Type *a, const Type *b); /* within one shader */
bool types_match(const Type *a, const Type *b); /* between shaders: structures by their contents */

/* The layout of uniform blocks (section 2.11.4 of OpenGL 3.3), in bytes. */
enum { STD140_VECTOR = 16 };
int std140_size(const Type *type, bool is_row_major);
int std140_stride(const Type *element, bool is_row_major);
int std140_place(const Type *type, bool is_row_major, int *end); /* after `end`, which moves on */

int type_locations(const Type *type); /* a location for each column of each element */
GLenum type_to_gl(const Type *type);  /* of a basic type or a sampler */
const char *type_name(Pool *pool, const Type *type);

#endif
