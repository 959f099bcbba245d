/* Post-processing.
 *
 * The scene is drawn into a texture. A second pass covers the viewport with one triangle, whose
 * fragment shader can read any pixel of the first: here, it weighs each with its neighbours. */
#include "common/mesh.h"

static const char covering_shader[] =
    "#version 330 core\n"
    "out vec2 coordinates;\n"
    "void main() {\n"
    "    coordinates = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);\n"
    "    gl_Position = vec4(2.0 * coordinates - 1.0, 0, 1);\n"
    "}\n";

static const char filter_shader[] =
    "#version 330 core\n"
    "uniform sampler2D scene;\n"
    "uniform float weights[9];\n"
    "uniform int spread;\n"
    "in vec2 coordinates;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    ivec2 size = textureSize(scene, 0), here = ivec2(coordinates * vec2(size));\n"
    "    vec3 sum = vec3(0);\n"
    "    for (int i = 0; i < 9; i++) {\n"
    "        ivec2 neighbour = here + spread * ivec2(i % 3 - 1, 1 - i / 3);\n"
    "        sum += weights[i] * texelFetch(scene, clamp(neighbour, ivec2(0), size - 1), 0).rgb;\n"
    "    }\n"
    "    colour = vec4(abs(sum), 1);\n"
    "}\n";

static const struct {
    const char *name;
    GLfloat weights[9];
} kernels[] = {
    {"Edges", {0, -1, 0, -1, 4, -1, 0, -1, 0}},
    {"Blur", {0.0625f, 0.125f, 0.0625f, 0.125f, 0.25f, 0.125f, 0.0625f, 0.125f, 0.0625f}},
    {"Sharpen", {0, -1, 0, -1, 5, -1, 0, -1, 0}},
    {"Emboss", {-1, -1, 0, -1, 1, 1, 0, 1, 1}}};

static Orbit observer = {15, 32, 6.4, {0, 0, 0}};
static GLuint scene_program, filter_program, framebuffer, picture, depths, no_attributes;
static Mesh ball, ring;
static int kernel;
static double spread = 2;

static void set_up(void)
{
    scene_program = make_program(surface_shader, NULL, matte_shader);
    filter_program = make_program(covering_shader, NULL, filter_shader);
    ball = make_mesh(sphere, 32, 16);
    ring = make_mesh(torus, 48, 24);
    glGenVertexArrays(1, &no_attributes);
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &depths);
    glBindRenderbuffer(GL_RENDERBUFFER, depths);
    glGenTextures(1, &picture);
    glBindTexture(GL_TEXTURE_2D, picture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}

/* Gives the bound framebuffer a texel for each pixel of the panel. They are floats, because
 * the kernels would magnify the rounding of bytes. */
static void fit_framebuffer(Area area)
{
    static Area made;
    if (area.width == made.width && area.height == made.height)
        return;
    made = area;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16F, area.width, area.height, 0, GL_RGBA, GL_FLOAT, NULL);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, area.width, area.height);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, picture, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depths);
}

static void draw_into_texture(Area area)
{
    glPushAttrib(GL_VIEWPORT_BIT | GL_ENABLE_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    fit_framebuffer(area);
    glViewport(0, 0, area.width, area.height);
    glDisable(GL_SCISSOR_TEST);
    clear_to(BOARD);
    use_camera(scene_program, &observer);
    set_chalk("paint", GREEN);
    draw_mesh(ring, placing(vec(0, 0, 0), 0, 1.2));
    for (int i = 0; i < 3; i++) {
        set_chalk("paint", (int[]){RED, YELLOW, BLUE}[i]);
        draw_mesh(ball, placing(times(sun(120 * i - 25, 42), 1.15), 0, 0.4));
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glPopAttrib();
}

static void filter(const GLfloat weights[9])
{
    glUseProgram(filter_program);
    glUniform1fv(uniform("weights"), 9, weights);
    glUniform1i(uniform("spread"), (GLint)spread);
    glBindVertexArray(no_attributes);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glUseProgram(0);
}

static void draw(void)
{
    const GLfloat *weights = kernels[kernel].weights;
    panel(0, 2, 1, "The texture");
    draw_into_texture(viewport());
    filter((GLfloat[9]){[4] = 1});
    panel(1, 2, 1, kernels[kernel].name);
    filter(weights);
    colour(YELLOW);
    for (int i = 0; i < 9; i += 3)
        panel_text(i / 3, "%5.2f %5.2f %5.2f", weights[i], weights[i + 1], weights[i + 2]);
    note("Each pixel is a weighted sum of nine texels, %g apart.", spread);
    note("Weights that add up to 1 keep the brightness. Those that add up to 0 keep only changes.");
}

static void key(int pressed)
{
    cycle(pressed, 'k', &kernel, COUNT(kernels));
    adjust(pressed, 's', &spread, 1, 1, 8);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"Post-processing", "k K: kernel|s S: spread", .set_up = set_up,
                               .draw = draw, .key = key, .orbit = &observer});
}
