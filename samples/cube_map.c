/* Reflection and refraction with a cube map.
 *
 * A cube map is looked up by a direction. The sky shows what lies along the line of sight, and the
 * ball shows what lies along that line after it has bounced or bent. */
#include "common/mesh.h"

enum { SIZE = 64, SKY = 0, MIRROR, GLASS };

static const char fragment_shader[] =
    "#version 330 core\n"
    "const int MIRROR = 1, GLASS = 2;\n"
    "uniform samplerCube surroundings;\n"
    "uniform vec3 eye;\n"
    "uniform int material;\n"
    "uniform float refractive_index;\n"
    "in vec3 position, normal;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    vec3 ray = normalize(position - eye);\n"
    "    if (material == MIRROR)\n"
    "        ray = reflect(ray, normalize(normal));\n"
    "    else if (material == GLASS)\n"
    "        ray = refract(ray, normalize(normal), 1.0 / refractive_index);\n"
    "    colour = texture(surroundings, ray) * (material == 0 ? 1.0 : 0.88);\n"
    "}\n";

static Orbit observer = {25, 6, 5.5, {0, 0, 0}};
static GLuint program;
static Mesh ball;
static double refractive_index = 1.5;

/* The direction of a point on a face, in OpenGL's order: +x, -x, +y, -y, +z, -z. */
static Vec face_direction(int face, double u, double v)
{
    const Vec faces[] = {{1, -v, -u}, {-1, -v, u}, {u, 1, v},
                         {u, -1, -v}, {u, -v, 1},  {-u, -v, -1}};
    return unit(faces[face]);
}

static Vec landscape(Vec towards)
{
    double bearing = atan2(towards.x, towards.z), hills = 0.05 * sin(9 * bearing);
    Vec sky = mix(vec(0.98, 0.84, 0.62), vec(0.15, 0.38, 0.85), clamp(2 * towards.y, 0, 1));
    Vec land = mix(vec(0.16, 0.36, 0.22), vec(0.45, 0.65, 0.3), 0.5 + 0.5 * sin(22 * towards.y));
    sky = mix(sky, vec(1, 1, 0.9), clamp(40 * (dot(towards, sun(-20, 35)) - 0.96), 0, 1));
    return mix(land, sky, clamp(0.5 + 16 * (towards.y - hills), 0, 1));
}

static void set_up(void)
{
    program = make_program(surface_shader, NULL, fragment_shader);
    ball = make_mesh(sphere, 48, 24);
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_CUBE_MAP, texture);
    for (int face = 0; face < 6; face++) {
        static GLubyte texels[SIZE][SIZE][3];
        for (int t = 0; t < SIZE; t++)
            for (int s = 0; s < SIZE; s++) {
                Vec towards =
                    face_direction(face, (2 * s + 1.0) / SIZE - 1, (2 * t + 1.0) / SIZE - 1);
                Vec rgb = times(landscape(towards), 255);
                memcpy(texels[t][s], (GLubyte[]){(GLubyte)rgb.x, (GLubyte)rgb.y, (GLubyte)rgb.z},
                       3);
            }
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB8, SIZE, SIZE, 0, GL_RGB,
                     GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
}

static void draw(void)
{
    for (int i = 0; i < 2; i++) {
        panel(i, 2, 1, i ? "refract" : "reflect");
        use_camera(program, &observer);
        set_vec("eye", orbit_eye(&observer));
        set_float("refractive_index", refractive_index);
        glUniform1i(uniform("material"), i ? GLASS : MIRROR);
        draw_mesh(ball, placing(vec(0, 0, 0), 0, 1));
        glUniform1i(uniform("material"), SKY);
        draw_mesh(ball, placing(orbit_eye(&observer), 0, 15));
        glUseProgram(0);
    }
    note("The glass has a refractive index of %g, and bends each ray once, on the way in.",
         refractive_index);
    note("The sky is a ball around the eye. Only directions count, so it seems infinitely far.");
}

static void key(int pressed)
{
    adjust(pressed, 'i', &refractive_index, 0.1, 1, 2.5);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"A cube map", "i I: refractive index", .set_up = set_up,
                               .draw = draw, .key = key, .orbit = &observer});
}
