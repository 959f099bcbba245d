/* A display list does what its calls do when they are made directly. */
#include "fixture.h"

enum { CASES = 150, STEPS = 60, ARRAY_LENGTH = 8 };

static GLfloat array[ARRAY_LENGTH][6];

static void random_vector(uint32_t *seed, GLfloat v[4])
{
    for (int i = 0; i < 4; i++)
        v[i] = random_between(seed, -1, 1);
}

static void random_attribute(uint32_t *seed, bool with_materials)
{
    GLfloat v[4];
    random_vector(seed, v);
    switch (random_bits(seed) % (with_materials ? 10 : 8)) {
    case 0: glNormal3fv(v); break;
    case 1: glTexCoord4fv(v); break;
    case 2: glEdgeFlag(v[0] > 0); break;
    case 3: glSecondaryColor3fv(v); break;
    case 4: glFogCoordf(fabsf(v[0])); break;
    case 8: glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, v); break;
    case 9: glMaterialfv(GL_FRONT, GL_EMISSION, v); break;
    default: glColor4f(fabsf(v[0]), fabsf(v[1]), fabsf(v[2]), 1);
    }
}

static void random_primitive(uint32_t *seed)
{
    uint32_t style = random_bits(seed);
    glBegin(style % 10);
    for (int count = random_bits(seed) % 8; count > 0; count--) {
        GLfloat v[4];
        random_vector(seed, v);
        if (style & 0x100)
            glColor3f(v[3] * v[3], 0.5f, 1);
        if (style & 0x200 && v[3] > 0.3f)
            random_attribute(seed, style & 0x400);
        if (style & 0x800 && v[3] < -0.8f)
            glArrayElement(count);
        glVertex3f(v[0] * 1.2f, v[1], v[2]);
    }
    glEnd();
}

static void random_state(uint32_t *seed)
{
    static const GLenum capabilities[] = {GL_LIGHTING,  GL_LIGHT0,      GL_COLOR_MATERIAL,
                                          GL_FOG,       GL_CULL_FACE,   GL_DEPTH_TEST,
                                          GL_COLOR_SUM, GL_LINE_STIPPLE};
    uint32_t bits = random_bits(seed), choice = bits >> 8;
    switch (bits % 8) {
    case 0: glRotatef(choice % 360, 0.2f, 0.1f, 1); break;
    case 1: glShadeModel(choice % 2 ? GL_FLAT : GL_SMOOTH); break;
    case 2: glPolygonMode(GL_BACK, GL_POINT + choice % 3); break;
    default: (bits & 0x30 ? glEnable : glDisable)(capabilities[choice % COUNT_OF(capabilities)]);
    }
}

static void random_calls(uint32_t seed)
{
    for (int step = 0; step < STEPS; step++) {
        uint32_t bits = random_bits(&seed);
        switch (bits % 12) {
        case 0:
        case 1: random_state(&seed); break;
        case 2:
        case 3:
        case 4: random_attribute(&seed, true); break;
        case 5: glRectfv(array[bits / 12 % ARRAY_LENGTH], array[0]); break;
        case 6: glDrawElements(bits / 12 % 10, 5, GL_UNSIGNED_BYTE, "\3\1\4\1\5"); break;
        default: random_primitive(&seed);
        }
    }
}

typedef struct {
    Picture picture;
    GLfloat state[8][4];
} Outcome;

/* With GL_NONE there is no list. */
static Outcome outcome_of(uint32_t seed, GLenum mode)
{
    static const GLenum pnames[] = {GL_CURRENT_COLOR,           GL_CURRENT_NORMAL,
                                    GL_CURRENT_TEXTURE_COORDS,  GL_EDGE_FLAG,
                                    GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_FOG_COORD};
    open_rgba();
    glInterleavedArrays(GL_N3F_V3F, 0, array);
    glLineStipple(1, 0x3c7b);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    if (mode) {
        glNewList(1, mode);
        random_calls(seed);
        glEndList();
    }
    /* The second pass starts from whatever the first leaves behind. */
    for (int pass = mode == GL_COMPILE_AND_EXECUTE; pass < 2; pass++) {
        if (mode)
            glCallList(1);
        else
            random_calls(seed);
    }
    Outcome outcome = {.picture = read_picture()};
    for (int i = 0; i < COUNT_OF(pnames); i++)
        glGetFloatv(pnames[i], outcome.state[i]);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, outcome.state[6]);
    glGetMaterialfv(GL_FRONT, GL_EMISSION, outcome.state[7]);
    expect_error("the random calls", GL_NO_ERROR);
    close_context();
    return outcome;
}

TEST_LOOP(a_list_equals_its_immediate_calls, 2)
{
    uint32_t array_seed = 1;
    for (int i = 0; i < ARRAY_LENGTH * 6; i++)
        array[i / 6][i % 6] = random_between(&array_seed, -1, 1);
    for (uint32_t seed = 0; seed < CASES; seed++) {
        Outcome direct = outcome_of(seed, GL_NONE);
        Outcome listed = outcome_of(seed, iteration ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
        ck_assert_msg(memcmp(&direct.picture, &listed.picture, sizeof direct.picture) == 0,
                      "the pictures differ with seed %u", seed);
        for (int i = 0; i < COUNT_OF(direct.state); i++)
            expect_floats("the state left behind", listed.state[i], direct.state[i], 4);
    }
}
