/* The names of the extensions and the stages, and which extensions a shader may ask for. */
#include "glsl/dialect.h"

const char *extension_name(Extension extension)
{
    static const char names[EXTENSION_COUNT][36] = {
        [COMPATIBILITY] = "GL_ARB_compatibility",
        [DRAW_BUFFERS] = "GL_ARB_draw_buffers",
        [DRAW_INSTANCED] = "GL_ARB_draw_instanced",
        [ATTRIB_LOCATIONS] = "GL_ARB_explicit_attrib_location",
        [UNIFORM_LOCATIONS] = "GL_ARB_explicit_uniform_location",
        [COORD_CONVENTIONS] = "GL_ARB_fragment_coord_conventions",
        [SEPARATE_SHADERS] = "GL_ARB_separate_shader_objects",
        [BIT_ENCODING] = "GL_ARB_shader_bit_encoding",
        [TEXTURE_LOD] = "GL_ARB_shader_texture_lod",
        [PACK_420] = "GL_ARB_shading_language_420pack",
        [MULTISAMPLE_TEXTURES] = "GL_ARB_texture_multisample",
        [TEXTURE_RECTANGLES] = "GL_ARB_texture_rectangle",
        [UNIFORM_BLOCKS] = "GL_ARB_uniform_buffer_object",
        [TEXTURE_ARRAYS] = "GL_EXT_texture_array",
        [ES_DERIVATIVES] = "GL_OES_standard_derivatives",
    };
    return names[extension];
}

bool extension_is_offered(Extension extension, const Dialect *dialect, const GlslOptions *options)
{
    if (extension == COMPATIBILITY && options->is_core)
        return false;
    return extension != NO_EXTENSION && dialect->is_es == (extension == ES_DERIVATIVES);
}

const char *stage_name(Stage stage)
{
    return stage == STAGE_VERTEX ? "vertex" : stage == STAGE_GEOMETRY ? "geometry" : "fragment";
}

int vertices_of_primitive(GLenum input_mode)
{
    switch (input_mode) {
    case GL_POINTS: return 1;
    case GL_LINES: return 2;
    case GL_TRIANGLES: return 3;
    case GL_LINES_ADJACENCY: return 4;
    case GL_TRIANGLES_ADJACENCY: return 6;
    default: return 0;
    }
}
