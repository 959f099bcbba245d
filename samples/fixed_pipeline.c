/* The fixed pipeline, rewritten as shaders, beside the original.
 *
 * Both halves are given the same buffers and numbers. Each line of the shaders does what one piece
 * of OpenGL's state did: the matrices, a light, a material, GL_MODULATE and linear fog. */
#include "common/mesh.h"

enum { RINGS = 4 };

static const char vertex_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec3 position;\n"
    "layout(location = 1) in vec3 normal;\n"
    "layout(location = 2) in vec2 a_coordinates;\n"
    "uniform mat4 model, view, projection;\n"
    "uniform vec3 lamp, paint;\n"
    "uniform float shininess;\n"
    "uniform bool lit;\n"
    "out vec3 shade;\n"
    "out vec2 coordinates;\n"
    "out float depth;\n"
    "void main() {\n"
    "    mat4 modelview = view * model;\n"
    "    vec4 eye = modelview * vec4(position, 1);\n"
    "    vec3 n = normalize(transpose(inverse(mat3(modelview))) * normal); // GL_NORMALIZE\n"
    "    vec3 l = normalize(vec3(view * vec4(lamp, 1) - eye));             // GL_POSITION\n"
    "    vec3 h = normalize(l + vec3(0, 0, 1)); // the viewer is taken to be infinitely far\n"
    "    float diffuse = max(dot(n, l), 0.0);\n"
    "    float specular = diffuse > 0.0 ? pow(max(dot(n, h), 0.0), shininess) : 0.0;\n"
    "    shade = lit ? min(paint * (0.2 + diffuse) + specular, 1.0) : paint;\n"
    "    coordinates = a_coordinates * vec2(6, 3); // the texture matrix\n"
    "    depth = -eye.z;\n"
    "    gl_Position = projection * eye;\n"
    "}\n";

static const char fragment_shader[] =
    "#version 330 core\n"
    "uniform sampler2D pattern;\n"
    "uniform bool textured, foggy;\n"
    "uniform vec3 fog_colour;\n"
    "uniform float fog_start, fog_end;\n"
    "in vec3 shade;\n"
    "in vec2 coordinates;\n"
    "in float depth;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    vec3 rgb = shade;\n"
    "    if (textured)\n"
    "        rgb *= texture(pattern, coordinates).rgb; // GL_MODULATE\n"
    "    if (foggy)\n"
    "        rgb = mix(fog_colour, rgb, clamp((fog_end - depth) / (fog_end - fog_start), 0.0, "
    "1.0));\n"
    "    colour = vec4(rgb, 1);\n"
    "}\n";

static const Vec lamp = {-3, 5, 4};
static const GLfloat shininess = 30, fog_start = 6.5f, fog_end = 12;
static Orbit observer = {-6, 34, 8.2, {0, -0.2, 0}};
static GLuint program;
static Mesh ring;
static bool lit = true, textured = true, foggy = true;

static void set_up(void)
{
    program = make_program(vertex_shader, NULL, fragment_shader);
    ring = make_mesh(torus, 36, 18);
    static const GLubyte checks[] = {255, 255, 255, 255, 150, 150, 150, 255,
                                     150, 150, 150, 255, 255, 255, 255, 255};
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, checks);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static Matrix place_of(int index)
{
    return placing(vec(index % 2 ? 0.5 : -0.5, 0, 1.9 - 1.55 * index), 0, 0.8);
}

static void set_fixed_state(void)
{
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){lamp.x, lamp.y, lamp.z, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){1, 1, 1, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, shininess);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
    reset_matrix(GL_TEXTURE);
    glScaled(6, 3, 1);
    glMatrixMode(GL_MODELVIEW);
    const GLfloat red = chalks[BOARD][0], green = chalks[BOARD][1], blue = chalks[BOARD][2];
    glFogfv(GL_FOG_COLOR, (GLfloat[]){red / 255, green / 255, blue / 255, 1});
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, fog_start);
    glFogf(GL_FOG_END, fog_end);
    (lit ? glEnable : glDisable)(GL_LIGHTING);
    (textured ? glEnable : glDisable)(GL_TEXTURE_2D);
    (foggy ? glEnable : glDisable)(GL_FOG);
}

static void draw_with_fixed_function(void)
{
    const size_t part = sizeof(GLfloat[3]);
    const GLsizei stride = MESH_ATTRIBUTES * sizeof(GLfloat[3]);
    glPushAttrib(GL_ENABLE_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    orbit_view(&observer);
    set_fixed_state();
    glDisableVertexAttribArray(POSITION); /* attribute 0 would override glVertexPointer */
    glVertexPointer(3, GL_FLOAT, stride, NULL);
    glNormalPointer(GL_FLOAT, stride, (void *)(NORMAL * part));
    glTexCoordPointer(2, GL_FLOAT, stride, (void *)(COORDINATES * part));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    for (int i = 0; i < RINGS; i++) {
        Matrix model = place_of(i);
        glPushMatrix();
        glMultMatrixd(model.column[0]);
        colour(hue(i));
        glDrawElements(GL_TRIANGLES, ring.indices, GL_UNSIGNED_SHORT, NULL);
        glPopMatrix();
    }
    glPopClientAttrib();
    glPopAttrib();
}

static void draw_with_shaders(void)
{
    use_camera(program, &observer);
    set_vec("lamp", lamp);
    set_float("shininess", shininess);
    set_chalk("fog_colour", BOARD);
    set_float("fog_start", fog_start);
    set_float("fog_end", fog_end);
    glUniform1i(uniform("lit"), lit);
    glUniform1i(uniform("textured"), textured);
    glUniform1i(uniform("foggy"), foggy);
    for (int i = 0; i < RINGS; i++) {
        set_chalk("paint", hue(i));
        draw_mesh(ring, place_of(i));
    }
    glUseProgram(0);
}

static void draw(void)
{
    panel(0, 2, 1, "Fixed function");
    draw_with_fixed_function();
    panel(1, 2, 1, "Shaders");
    draw_with_shaders();
    note("Lighting is %s, texturing is %s, and fog is %s.", lit ? "on" : "off",
         textured ? "on" : "off", foggy ? "on" : "off");
    note("What was a switch and a few parameters is now a line of code and a few uniforms.");
}

static void key(int pressed)
{
    toggle(pressed, 'l', &lit);
    toggle(pressed, 't', &textured);
    toggle(pressed, 'f', &foggy);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"The fixed pipeline as shaders", "l: lighting|t: texture|f: fog",
                               .set_up = set_up, .draw = draw, .key = key, .orbit = &observer});
}
