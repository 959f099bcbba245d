/* GLSL 1.10 and 1.20, with the state and the commands of the fixed pipeline. */
#define TOPIC "glsl_classic"
#include "shading.h"

static const char passes_colour[] = GLSL(110,
    void main() {
        gl_FrontColor = gl_Color;
        gl_Position = ftransform();
    });

static void paint(const char *fragment)
{
    use_shaders(NULL, fragment);
    textured_square(SIZE, 0, 1);
}

static void lit_ball(void)
{
    view_object();
    light_on();
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0.9f, 0.4f, 0.2f, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0.6f, 0.6f, 0.6f, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 12);
    glutSolidSphere(1, 16, 12);
}

SCENE(vertex_shader_alone)
{
    use_shaders(passes_colour, NULL);
    rgb_triangle(FLOATS(8, 8, 0), FLOATS(120, 24, 0), FLOATS(48, 120, 0));
}

SCENE(fragment_shader_alone)
{
    use_shaders(NULL, GLSL(110, void main() { gl_FragColor = gl_Color.bgra; }));
    lit_ball();
}

SCENE(phong_from_state)
{
    use_shaders(GLSL(110,
        varying vec3 normal;
        void main() {
            normal = gl_NormalMatrix * gl_Normal;
            gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
        }), GLSL(110,
        varying vec3 normal;
        void main() {
            vec3 n = normalize(normal);
            float diffuse = max(dot(n, normalize(gl_LightSource[0].position.xyz)), 0.0);
            float shine = max(dot(n, gl_LightSource[0].halfVector.xyz), 0.0);
            gl_FragColor = gl_FrontLightModelProduct.sceneColor +
                           diffuse * gl_FrontLightProduct[0].diffuse +
                           pow(shine, gl_FrontMaterial.shininess) * gl_FrontLightProduct[0].specular;
        }));
    lit_ball();
}

SCENE(spot_light)
{
    glLightfv(GL_LIGHT2, GL_POSITION, FLOATS(50, 70, 60, 1));
    glLightfv(GL_LIGHT2, GL_DIFFUSE, FLOATS(1, 0.9f, 0.5f, 1));
    glLightf(GL_LIGHT2, GL_SPOT_CUTOFF, 40);
    glLightf(GL_LIGHT2, GL_LINEAR_ATTENUATION, 0.004f);
    paint(GLSL(110,
        void main() {
            gl_LightSourceParameters light = gl_LightSource[2];
            vec3 ray = vec3(gl_TexCoord[0].st * 128.0, 0.0) - light.position.xyz;
            float cone = smoothstep(light.spotCosCutoff, 1.0, dot(normalize(ray), light.spotDirection));
            gl_FragColor = light.diffuse * cone /
                           (light.constantAttenuation + light.linearAttenuation * length(ray));
        }));
}

SCENE(toon_bands)
{
    use_shaders(GLSL(110,
        varying float level;
        void main() {
            level = dot(normalize(gl_NormalMatrix * gl_Normal), vec3(0.48, 0.6, 0.64));
            gl_Position = ftransform();
        }), GLSL(110,
        varying float level;
        void main() {
            if (level > 0.9) gl_FragColor = vec4(1.0, 0.8, 0.6, 1.0);
            else if (level > 0.5) gl_FragColor = vec4(0.8, 0.4, 0.2, 1.0);
            else gl_FragColor = vec4(0.4, 0.2, 0.2, 1.0);
        }));
    lit_ball();
}

SCENE(bricks)
{
    paint(GLSL(110,
        void main() {
            vec2 cell = gl_FragCoord.xy / vec2(32.0, 16.0);
            if (fract(cell.y * 0.5) > 0.5) cell.x += 0.5;
            vec2 inside = step(fract(cell), vec2(0.875, 0.75));
            gl_FragColor = mix(vec4(0.8), vec4(0.6, 0.2, 0.0, 1.0), inside.x * inside.y);
        }));
}

SCENE(discard_lattice)
{
    stripes();
    paint(GLSL(110,
        void main() {
            if (all(greaterThan(mod(gl_FragCoord.xy, 16.0), vec2(5.0)))) discard;
            gl_FragColor = vec4(0.2, 0.2, 0.2, 1.0);
        }));
}

SCENE(two_sided_colours)
{
    use_shaders(GLSL(110,
        void main() {
            gl_FrontColor = gl_Color;
            gl_BackColor = vec4(1.0 - gl_Color.rgb, 1.0);
            gl_Position = ftransform();
        }), GLSL(110,
        void main() { gl_FragColor = gl_FrontFacing ? gl_Color : gl_Color * 0.5; }));
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
    rgb_triangle(FLOATS(4, 8, 0), FLOATS(60, 8, 0), FLOATS(32, 120, 0));
    rgb_triangle(FLOATS(124, 8, 0), FLOATS(68, 8, 0), FLOATS(96, 120, 0));
}

SCENE(flat_shade_model)
{
    use_shaders(passes_colour, GLSL(110, void main() { gl_FragColor = gl_Color; }));
    glShadeModel(GL_FLAT);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 8; i++) {
        use_colour(i);
        glVertex2i(8 + 16 * i, i % 2 ? 112 : 16);
    }
    glEnd();
}

SCENE(fixed_fog_after_a_shader)
{
    use_shaders(GLSL(110,
        void main() {
            gl_FrontColor = gl_Color;
            gl_FogFragCoord = gl_Vertex.y / 128.0;
            gl_Position = ftransform();
        }), NULL);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, FLOATS(0.5f, 0.6f, 0.7f, 1));
    glEnable(GL_FOG);
    stripes();
}

SCENE(fog_from_state)
{
    glFogf(GL_FOG_START, 0.2f);
    glFogf(GL_FOG_END, 0.9f);
    glFogf(GL_FOG_DENSITY, 2);
    glFogfv(GL_FOG_COLOR, FLOATS(0.2f, 0.4f, 0.8f, 1));
    paint(GLSL(110,
        void main() {
            float depth = gl_TexCoord[0].s;
            float clear = gl_FragCoord.y < 64.0 ? (gl_Fog.end - depth) * gl_Fog.scale
                                                : exp(-gl_Fog.density * depth);
            gl_FragColor = mix(gl_Fog.color, vec4(1.0, 0.8, 0.2, 1.0), clamp(clear, 0.0, 1.0));
        }));
}

SCENE(clip_vertex)
{
    use_shaders(GLSL(110,
        void main() {
            gl_FrontColor = gl_Color;
            gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex.yxzw;
            gl_Position = ftransform();
        }), NULL);
    glClipPlane(GL_CLIP_PLANE1, (const GLdouble[]){-1, -0.5, 0, 120.2});
    glEnable(GL_CLIP_PLANE1);
    stripes();
}

SCENE(point_sprites)
{
    use_shaders(GLSL(120,
        void main() {
            gl_PointSize = 8 + gl_Vertex.x / 4;
            gl_Position = ftransform();
        }), GLSL(120,
        void main() { gl_FragColor = vec4(gl_PointCoord, 0.5, 1); }));
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
    glEnable(GL_POINT_SPRITE);
    for (int row = 0; row < 2; row++) {
        glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, row ? GL_LOWER_LEFT : GL_UPPER_LEFT);
        glBegin(GL_POINTS);
        for (int i = 0; i < 3; i++)
            glVertex2i(16 + 40 * i, 32 + 64 * row);
        glEnd();
    }
}

SCENE(two_textures)
{
    picture_texture(GL_RGBA8, 8, GL_LINEAR);
    glActiveTexture(GL_TEXTURE5);
    picture_texture(GL_RGBA8, 4, GL_NEAREST);
    glActiveTexture(GL_TEXTURE0);
    use_shaders(NULL, GLSL(110,
        uniform sampler2D base, detail;
        void main() {
            vec4 fine = texture2D(detail, gl_TexCoord[0].ts * 4.0);
            gl_FragColor = mix(texture2D(base, gl_TexCoord[0].st), fine, 0.3);
        }));
    glUniform1i(uniform("detail"), 5);
    textured_square(SIZE, 0, 1);
}

SCENE(projected_texture)
{
    picture_texture(GL_RGBA8, 16, GL_LINEAR);
    use_shaders(GLSL(110,
        void main() {
            gl_TexCoord[1] = gl_TextureMatrix[0] * gl_MultiTexCoord0;
            gl_Position = ftransform();
        }), GLSL(110,
        uniform sampler2D slide;
        void main() { gl_FragColor = texture2DProj(slide, gl_TexCoord[1]); }));
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixf(FLOATS(1, 0.25f, 0, 0, 0, 1, 0, 0.75f, 0, 0, 1, 0, 0, 0, 0, 0.75f));
    textured_square(SIZE, 0, 1);
}

SCENE(reflecting_ball)
{
    cube_texture();
    use_shaders(GLSL(120,
        varying vec3 ray;
        void main() {
            vec3 eye = vec3(gl_ModelViewMatrix * gl_Vertex);
            ray = mat3(gl_ModelViewMatrixInverse) * reflect(normalize(eye), gl_NormalMatrix * gl_Normal);
            gl_Position = ftransform();
        }), GLSL(120,
        uniform samplerCube sky;
        varying vec3 ray;
        void main() { gl_FragColor = textureCube(sky, ray); }));
    lit_ball();
}

SCENE(heights_from_a_texture)
{
    picture_texture(GL_RGBA8, 8, GL_NEAREST);
    use_shaders(GLSL(110,
        uniform sampler2D heights;
        void main() {
            gl_FrontColor = texture2DLod(heights, vec2(gl_Vertex.x / 128.0 + 0.01, 0.3), 0.0);
            float top = floor(gl_FrontColor.r * 100.0 + gl_FrontColor.b * 30.0);
            gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex * vec4(1.0, top, 1.0, 1.0));
        }), NULL);
    for (int i = 0; i < 8; i++)
        glRecti(16 * i + 1, 0, 16 * i + 13, 1);
}

SCENE(generic_attributes)
{
    GLuint program = program_of(GLSL(120,
        attribute vec2 corner;
        attribute mat2 turn;
        attribute vec3 paint;
        void main() {
            gl_FrontColor = vec4(paint, 1);
            gl_Position = vec4(turn * corner, 0, 1);
        }), NULL, NULL);
    glBindAttribLocation(program, 0, "corner");
    glBindAttribLocation(program, 6, "turn");
    GLint colour_location = glGetAttribLocation(link_and_use(program), "paint");
    for (int quarter = 0; quarter < 4; quarter++) {
        float cosine = FLOATS(1, 0, -1, 0)[quarter], sine = FLOATS(0, 1, 0, -1)[quarter];
        glVertexAttrib2f(6, cosine, sine);
        glVertexAttrib2f(7, -sine, cosine);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            const GLubyte *colour = palette(quarter + i);
            glVertexAttrib4Nub(colour_location, colour[0], colour[1], colour[2], 0);
            glVertexAttrib2f(0, i ? 0.875f : 0.125f, i == 2 ? 0.75f : 0.125f);
        }
        glEnd();
    }
}

SCENE(uniforms_in_a_list)
{
    GLuint program = use_shaders(
        NULL,
        GLSL(120,
        uniform vec3 shades[2];
        uniform bool upper = true;
        void main() { gl_FragColor = vec4(shades[upper == gl_FragCoord.y > 64.0 ? 1 : 0], 1); }));
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glUseProgram(program);
    for (int i = 0; i < 4; i++) {
        glUniform3fv(uniform("shades"), 2, FLOATS(0.2f * i, 0.4f, 1, 1, 0.2f * i, 0));
        glRecti(32 * i, 8, 32 * i + 28, 120);
        glUniform1i(uniform("upper"), i % 2);
    }
    glEndList();
    glUseProgram(0);
    glCallList(list);
}

SCENE(structures_and_functions)
{
    use_shaders(NULL, GLSL(120,
        struct Lamp { vec2 at; vec3 colour; };
        uniform Lamp lamps[3];
        void shine(in Lamp lamp, inout vec3 sum, out float reach) {
            reach = distance(lamp.at, gl_TexCoord[0].st);
            if (reach > 0.6) return;
            sum += lamp.colour * (1 - reach / 0.6);
        }
        void main() {
            vec3 sum = vec3(0);
            float reach;
            for (int i = 0; i < lamps.length(); i++) shine(lamps[i], sum, reach);
            gl_FragColor = vec4(sum, 1);
        }));
    const char *names[3][2] = {{"lamps[0].at", "lamps[0].colour"},
                               {"lamps[1].at", "lamps[1].colour"},
                               {"lamps[2].at", "lamps[2].colour"}};
    for (int i = 0; i < 3; i++) {
        glUniform2f(uniform(names[i][0]), 0.25f + 0.25f * i, i == 1 ? 0.7f : 0.3f);
        glUniform3f(uniform(names[i][1]), i == 0, i == 1, i == 2);
    }
    textured_square(SIZE, 0, 1);
}

SCENE(matrices_that_are_not_square)
{
    use_shaders(NULL, GLSL(120,
        uniform mat2x3 spread;
        void main() {
            vec2 uv = gl_TexCoord[0].st;
            mat3x2 back = transpose(matrixCompMult(spread, outerProduct(vec3(1, 0.5, 1), uv)));
            gl_FragColor = vec4(spread * (back * vec3(0.5) + uv * 0.5), 1);
        }));
    glUniformMatrix2x3fv(uniform("spread"), 1, GL_FALSE, FLOATS(1, 0.2f, 0, 0, 0.7f, 0.9f));
    textured_square(SIZE, 0, 1);
}

SCENE(written_depth)
{
    glEnable(GL_DEPTH_TEST);
    stripes();
    paint(GLSL(110,
        void main() {
            gl_FragDepth = 0.1 + length(gl_TexCoord[0].st - 0.5);
            gl_FragColor = vec4(vec3(gl_FragCoord.z * 0.8), 1.0);
        }));
}

SCENE(pixels_through_a_shader)
{
    use_shaders(NULL, GLSL(110, void main() { gl_FragColor = vec4(1.0 - gl_Color.gbr, 1.0); }));
    glWindowPos2i(8, 8);
    glPixelZoom(2, 2);
    glDrawPixels(32, 32, GL_RGBA, GL_UNSIGNED_BYTE, test_image(32, 32));
    use_colour(2);
    glWindowPos2i(8, 96);
    glutBitmapString(GLUT_BITMAP_9_BY_15, (const unsigned char *)"shaded text");
}

SCENE(evaluated_patch)
{
    use_shaders(GLSL(110,
        void main() {
            gl_FrontColor = vec4(gl_Vertex.xy / 128.0, 0.5, 1.0);
            gl_Position = ftransform();
        }), NULL);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 3, 0, 1, 9, 2,
            FLOATS(8, 8, 0, 64, 72, 0, 120, 8, 0, 16, 88, 0, 64, 152, 0, 112, 88, 0));
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid2f(8, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_FILL, 0, 8, 0, 2);
}
