/* ARB_vertex_program and ARB_fragment_program. */
#define TOPIC "assembly"
#include "shading.h"

#include <string.h>

static void load(GLenum target, const char *source)
{
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(source), source);
    glEnable(target);
}

SCENE(vertex_lighting)
{
    load(GL_VERTEX_PROGRAM_ARB,
         "!!ARBvp1.0\n"
         "PARAM to_clip[4] = {state.matrix.mvp};\n"
         "PARAM to_eye[] = {state.matrix.modelview.invtrans.row[0..2]};\n"
         "TEMP normal, terms, sum;\n"
         "DP4 result.position.x, to_clip[0], vertex.position;\n"
         "DP4 result.position.y, to_clip[1], vertex.position;\n"
         "DP4 result.position.z, to_clip[2], vertex.position;\n"
         "DP4 result.position.w, to_clip[3], vertex.position;\n"
         "DP3 normal.x, to_eye[0], vertex.normal;\n"
         "DP3 normal.y, to_eye[1], vertex.normal;\n"
         "DP3 normal.z, to_eye[2], vertex.normal;\n"
         "DP3 terms.x, normal, state.light[0].position;\n"
         "DP3 terms.y, normal, state.light[0].half;\n"
         "MOV terms.w, state.material.shininess.x;\n"
         "LIT terms, terms;\n"
         "MAD sum, terms.y, state.lightprod[0].diffuse, state.lightmodel.scenecolor;\n"
         "MAD result.color, terms.z, state.lightprod[0].specular, sum;\n"
         "END");
    view_object();
    light_on();
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0.2f, 0.4f, 0.1f, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 6);
    glutSolidCube(1.3);
}

SCENE(indexed_parameters)
{
    load(GL_VERTEX_PROGRAM_ARB,
         "!!ARBvp1.0 OPTION ARB_position_invariant;\n"
         "PARAM shades[] = {program.env[2..3], {1, 0.6, 0.2}, program.local[7]};\n"
         "PARAM scales[] = {program.local[0..1]};\n"
         "ADDRESS a; TEMP shade;\n"
         "ARL a.x, vertex.texcoord.x;\n"
         "MOV shade, shades[a.x + 1];\n"
         "ARL a.x, vertex.texcoord.y;\n"
         "MUL result.color, shade, scales[a.x];\n"
         "END");
    glProgramEnvParameter4fARB(GL_VERTEX_PROGRAM_ARB, 2, 1, 0, 0, 1);
    glProgramEnvParameter4dARB(GL_VERTEX_PROGRAM_ARB, 3, 0, 1, 0.4, 1);
    glProgramLocalParameter4fvARB(GL_VERTEX_PROGRAM_ARB, 7, FLOATS(0.2f, 0.4f, 1, 1));
    glProgramLocalParameter4fARB(GL_VERTEX_PROGRAM_ARB, 0, 1, 1, 1, 1);
    glProgramLocalParameter4fARB(GL_VERTEX_PROGRAM_ARB, 1, 0.4f, 0.4f, 0.4f, 1);
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 4; column++) {
            glTexCoord2f(column - 0.5f, row);
            glRecti(32 * column + 2, 64 * row + 2, 32 * column + 30, 64 * row + 62);
        }
}

SCENE(dependent_lookup)
{
    picture_texture(GL_RGBA8, 16, GL_LINEAR);
    load(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 TEMP first, second;\n"
                                  "TEX first, fragment.texcoord, texture, 2D;\n"
                                  "MAD second, first.grba, 0.1, {0.2, 0.45};\n"
                                  "TEX second, second, texture[0], 2D;\n"
                                  "LRP_SAT result.color, 0.7, first, second;\n"
                                  "END");
    textured_square(SIZE, 0, 1);
}

SCENE(kill_and_fog)
{
    stripes();
    load(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 OPTION ARB_fog_exp2; TEMP cell, wave;\n"
                                  "MUL cell, fragment.position, {0.0625, 0.03125, 0, 0};\n"
                                  "FRC cell, cell;\n"
                                  "SUB cell.xy, cell, 0.25;\n"
                                  "KIL cell;\n"
                                  "SCS wave.xy, fragment.texcoord.x;\n"
                                  "SWZ result.color, wave, x, y, 0, 1;\n"
                                  "END");
    glFogf(GL_FOG_DENSITY, 0.8f);
    glFogfv(GL_FOG_COLOR, FLOATS(0, 0, 1, 1));
    glEnable(GL_FOG);
    glTranslatef(0, 0, -0.75f);
    textured_square(SIZE, 0, 1.5f);
}
