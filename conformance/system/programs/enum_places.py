"""Gives enums to the GL in use at every place that takes one, and prints which were accepted where.

Standard input has the enums, as a JSON object from names to values. With no enums, it prints the extensions."""

import ctypes
import json
import sys

# A place is a call in which `e` is the enum. Statements before it prepare what the call needs.
TEXTURE = "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_FLOAT, None);"
BUFFER = "glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, size(64), None, GL_STATIC_DRAW);"
RENDERBUFFER = "glBindRenderbufferEXT(GL_RENDERBUFFER, 1);"
FRAMEBUFFER = (f"{TEXTURE} glBindTexture(GL_TEXTURE_2D, 1); {TEXTURE} glBindFramebufferEXT(GL_FRAMEBUFFER, 1);"
               "glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);")
SAMPLER = "glGenSamplers(1, out);"
PROGRAM = ("program = glCreateShaderProgramv(GL_VERTEX_SHADER, 1, text(b'#version 330\\nuniform B { vec4 v; };"
           "void main() { gl_Position = v; }'));")
OBJECTS = (f"{BUFFER} {SAMPLER} glCreateShader(GL_VERTEX_SHADER); glGenLists(1); glGenProgramPipelines(1, out);"
           "glBindProgramPipeline(1); glBeginQuery(GL_SAMPLES_PASSED, 1);")
MULTISAMPLED = (f"{RENDERBUFFER} glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 4, 4);"
                "glBindFramebufferEXT(GL_FRAMEBUFFER, 1);"
                "glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);")
PLACES = [
    "glEnable(e); glDisable(e)", "glEnablei(e, 0)", "glEnableClientState(e)", "glGetFloatv(e, out)",
    "glGetIntegeri_v(e, 0, out)", "glGetPointerv(e, out)", "glGetString(e)", "glHint(e, GL_NICEST)",
    "glMatrixMode(e)", "glActiveTexture(e)", "glClientActiveTexture(e)", "glProvokingVertex(e)",
    "glLightModelfv(e, ones)", "glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, e)", "glFogfv(e, zeros)",
    "glFogi(GL_FOG_COORD_SRC, e)", "glPointParameterfv(e, ones)", "glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, e)",
    "glBlendFunc(e, GL_ONE)", "glBlendFunc(GL_ONE, e)", "glBlendEquation(e)", "glStencilOp(e, e, e)",
    "glClampColor(e, GL_TRUE)", "glClampColor(GL_CLAMP_READ_COLOR, e)", "glDrawArrays(e, 0, 0)",
    "glDrawBuffer(e)", "glReadBuffer(e)", "glClearBufferfv(e, 0, zeros)",

    "glVertexAttribPointer(1, 4, e, 1, 0, None)", "glVertexAttribPointer(1, e, GL_UNSIGNED_BYTE, 1, 0, None)",
    "glVertexPointer(4, e, 0, None)", "glNormalPointer(e, 0, None)", "glColorPointer(4, e, 0, None)",
    "glTexCoordPointer(4, e, 0, None)", "glFogCoordPointer(e, 0, None)", "glGetVertexAttribfv(1, e, out)",
    "glGetVertexAttribPointerv(1, e, out)",
    "glBindBuffer(e, 0)", "glBindBufferBase(e, 0, 0)", f"{BUFFER} glBufferData(GL_ARRAY_BUFFER, size(4), None, e)",
    f"{BUFFER} glMapBuffer(GL_ARRAY_BUFFER, e)", f"{BUFFER} glGetBufferParameteriv(GL_ARRAY_BUFFER, e, out)",
    f"{BUFFER} glGetBufferPointerv(GL_ARRAY_BUFFER, e, out)",
    "glGetQueryiv(e, GL_QUERY_COUNTER_BITS, out)", "glGetQueryiv(GL_SAMPLES_PASSED, e, out)",
    "glBeginQuery(GL_SAMPLES_PASSED, 1); glEndQuery(GL_SAMPLES_PASSED); glGetQueryObjectiv(1, e, out)",
    "glBeginQuery(GL_SAMPLES_PASSED, 1); glEndQuery(GL_SAMPLES_PASSED); glBeginConditionalRender(1, e);"
    "glEndConditionalRender()", "glFenceSync(e, 0)",
    "fence = ctypes.c_void_p(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0)); glGetSynciv(fence, e, 1, None, out)",
    "glDebugMessageControl(e, GL_DONT_CARE, GL_DONT_CARE, 0, None, 0)",
    "glDebugMessageControl(GL_DONT_CARE, e, GL_DONT_CARE, 0, None, 0)",
    "glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, e, 0, None, 0)", f"{OBJECTS} glObjectLabel(e, 1, 0, None)",
    "glCreateProgram(); glObjectLabel(e, 1, 0, None)",

    "glBindTexture(e, 0)", "glGetTexLevelParameteriv(e, 0, GL_TEXTURE_WIDTH, out)",
    f"{TEXTURE} glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, e, out)", "glGetTexParameteriv(GL_TEXTURE_2D, e, out)",
    "glGetTexLevelParameteriv(GL_TEXTURE_BUFFER, 0, e, out)",
    *(f"glTexParameteri(GL_TEXTURE_2D, GL_{name}, e)" for name in (
        "TEXTURE_WRAP_R", "TEXTURE_MIN_FILTER", "TEXTURE_COMPARE_MODE", "TEXTURE_COMPARE_FUNC", "DEPTH_TEXTURE_MODE",
        "TEXTURE_SWIZZLE_R")),
    f"{SAMPLER} glGetSamplerParameteriv(1, e, out)", f"{SAMPLER} glSamplerParameteri(1, GL_TEXTURE_WRAP_S, e)",
    "glGetTexEnviv(GL_TEXTURE_ENV, e, out)", "glGetTexEnviv(GL_TEXTURE_FILTER_CONTROL, e, out)",
    "glGetTexEnviv(e, GL_TEXTURE_LOD_BIAS, out)", "glGetTexEnviv(GL_POINT_SPRITE, e, out)",
    *(f"glTexEnvi(GL_TEXTURE_ENV, GL_{name}, e)" for name in (
        "TEXTURE_ENV_MODE", "COMBINE_RGB", "COMBINE_ALPHA", "SRC0_RGB", "OPERAND2_RGB")),
    "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, e)",
    "glTexImage2D(GL_TEXTURE_2D, 0, e, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, None)",
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, e, GL_UNSIGNED_BYTE, None)",
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, e, None)",
    "glTexImage2D(e, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, None)",
    "glTexImage3D(e, 0, GL_RGBA, 4, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, None)",
    "glTexStorage2D(GL_PROXY_TEXTURE_2D, 1, e, 4, 4)", "glTexBuffer(GL_TEXTURE_BUFFER, e, 0)",
    "glTexImage2DMultisample(e, 4, GL_RGBA8, 4, 4, 1)", "glGenerateMipmap(e)",
    "glPixelStorei(e, 1)", "glPixelTransferi(e, 1)",
    "glGetColorTableParameteriv(e, GL_COLOR_TABLE_WIDTH, out)", "glGetColorTableParameteriv(GL_COLOR_TABLE, e, out)",
    "glGetConvolutionParameteriv(GL_CONVOLUTION_2D, e, out)", "glGetHistogramParameteriv(GL_HISTOGRAM, e, out)",
    "glGetHistogramParameteriv(e, GL_HISTOGRAM_WIDTH, out)", "glGetMinmaxParameteriv(GL_MINMAX, e, out)",
    "glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, e)",

    "glBindFramebuffer(e, 0)", "glBindRenderbuffer(e, 0)", f"{MULTISAMPLED} glGetMultisamplefv(e, 0, out)",
    f"{RENDERBUFFER} glRenderbufferStorage(GL_RENDERBUFFER, e, 4, 4)",
    f"{RENDERBUFFER} glGetRenderbufferParameteriv(GL_RENDERBUFFER, e, out)",
    f"{FRAMEBUFFER} glFramebufferRenderbuffer(GL_FRAMEBUFFER, e, GL_RENDERBUFFER, 0)",
    f"{FRAMEBUFFER} glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, e, out)",

    "glCreateShader(e)", "shader = glCreateShader(GL_VERTEX_SHADER); glGetShaderiv(shader, e, out)",
    "shader = glCreateShader(GL_VERTEX_SHADER); glGetObjectParameterivARB(shader, e, out)",
    f"{PROGRAM} glGetProgramiv(program, e, out)", f"{PROGRAM} glProgramParameteri(program, e, 1)",
    f"{PROGRAM} glGetActiveUniformsiv(program, 1, zeros, e, out)", f"{PROGRAM} glGetHandleARB(e)",
    f"{PROGRAM} glGetActiveUniformBlockiv(program, 0, e, out)",
    f"{PROGRAM} glTransformFeedbackVaryings(program, 0, None, e)",
    "glGenProgramPipelines(1, out); glGetProgramPipelineiv(1, e, out)",
    "glGetShaderPrecisionFormat(GL_VERTEX_SHADER, e, out, out)",
    "glGetProgramivARB(GL_VERTEX_PROGRAM_ARB, e, out)", "glGetProgramivARB(GL_FRAGMENT_PROGRAM_ARB, e, out)",
    "glGetProgramStringARB(GL_VERTEX_PROGRAM_ARB, e, out)",
    "glProgramStringARB(GL_VERTEX_PROGRAM_ARB, e, 14, b'!!ARBvp1.0 END')",
]

gl = ctypes.CDLL("libGL.so.1")
egl = ctypes.CDLL("libEGL.so.1")
for each in (egl.eglGetDisplay, egl.eglCreateContext, egl.eglCreatePbufferSurface, gl.glFenceSync):
    each.restype = ctypes.c_void_p
gl.glGetString.restype = ctypes.c_char_p


class Names(dict):
    def __missing__(self, name):
        self[name] = getattr(gl, name)
        return self[name]


def contexts():
    """Makes a new one current at each step."""
    surface_type, pbuffer_bit, renderable_type, opengl_bit, opengl_api, none = 0x3033, 1, 0x3040, 8, 0x30a2, 0x3038
    display, config = ctypes.c_void_p(egl.eglGetDisplay(None)), ctypes.c_void_p()
    assert egl.eglInitialize(display, None, None) and egl.eglBindAPI(opengl_api)
    wishes = (ctypes.c_int * 5)(surface_type, pbuffer_bit, renderable_type, opengl_bit, none)
    egl.eglChooseConfig(display, wishes, ctypes.byref(config), 1, ctypes.byref(ctypes.c_int()))
    surface = ctypes.c_void_p(egl.eglCreatePbufferSurface(display, config, None))
    while True:
        context = ctypes.c_void_p(egl.eglCreateContext(display, config, None, None))
        assert egl.eglMakeCurrent(display, surface, surface, context)
        egl.eglDestroyContext(display, context)
        yield


def accepted(place, enums):
    names = Names(enums, ctypes=ctypes, size=ctypes.c_ssize_t, out=ctypes.create_string_buffer(4096),
                  zeros=ctypes.create_string_buffer(64), ones=(ctypes.c_float * 4)(1, 1, 1, 1),
                  text=lambda source: ctypes.byref(ctypes.c_char_p(source)))
    start = place.rfind("; ", 0, min(place.find(form) for form in ("(e", " e,", " e)") if form in place)) + 1
    exec(place[:start], {}, names)
    call = compile(place[start:].strip(), place, "exec")
    refusals = (enums["GL_INVALID_ENUM"], enums["GL_INVALID_VALUE"])
    for value in sorted(set(enums.values())):
        gl.glGetError()
        names["e"] = value
        exec(call, {}, names)
        if gl.glGetError() not in refusals:
            yield value


def main():
    enums, fresh = json.load(sys.stdin), contexts()
    if not enums:
        next(fresh)
        return gl.glGetString(0x1f03).decode().split()
    return {place: list(accepted(place, enums)) for place, _ in zip(PLACES, fresh)}


answer = json.dumps(main())
ctypes.CDLL(None).fflush(None)
print(f"\n{answer}")  # on a line of its own, after what Mesa prints
