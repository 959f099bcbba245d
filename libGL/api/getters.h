/* Queries that come in a float and an integer form. */
#ifndef API_GETTERS_H
#define API_GETTERS_H

#include "state/values.h"

/* Defines api_<name>, which stores `query(ctx, target, pname)`. */
#define DEFINE_GETTER(name, Type, type, query)                                                     \
    void api_##name(Context *ctx, GLenum target, GLenum pname, Type *params)                       \
    {                                                                                              \
        Values values = query(ctx, target, pname);                                                 \
        values_store(&values, type, params);                                                       \
    }

#define DEFINE_GETTERS(name, query)                                                                \
    DEFINE_GETTER(name##fv, GLfloat, GL_FLOAT, query)                                              \
    DEFINE_GETTER(name##iv, GLint, GL_INT, query)

#endif
