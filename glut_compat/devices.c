/* The keyboard and mouse are there. Joysticks, tablets, dials, spaceballs and video resizing are
 * reported as absent, and their calls do what GLUT specifies for absent hardware: nothing. */
#include "core.h"

#define UNUSED __attribute__((unused))

enum { MOUSE_BUTTONS = 3 };

int glutDeviceGet(GLenum query)
{
    switch (query) {
    case GLUT_HAS_KEYBOARD:
    case GLUT_HAS_MOUSE: return 1;
    case GLUT_NUM_MOUSE_BUTTONS: return MOUSE_BUTTONS;
    case GLUT_DEVICE_IGNORE_KEY_REPEAT:
        return toolkit.current && toolkit.current->ignores_key_repeat;
    case GLUT_DEVICE_KEY_REPEAT: return toolkit.options.key_repeat;
    default: break;
    }
    if (query >= GLUT_HAS_KEYBOARD && query <= GLUT_JOYSTICK_POLL_RATE)
        return 0;
    report_warning("glutDeviceGet: %u is not a query", query);
    return -1;
}

void glutJoystickFunc(UNUSED void (*callback)(unsigned int, int, int, int), UNUSED int pollInterval)
{
}

void glutJoystickFuncUcall(UNUSED void (*callback)(unsigned int, int, int, int, void *),
                           UNUSED int pollInterval, UNUSED void *user_data)
{
}

void glutForceJoystickFunc(void)
{
}

int glutJoystickGetNumAxes(UNUSED int joystick)
{
    return 0;
}

int glutJoystickGetNumButtons(UNUSED int joystick)
{
    return 0;
}

int glutJoystickNotWorking(UNUSED int joystick)
{
    return 1;
}

#define AXIS_SETTING(name)                                                                         \
    float glutJoystickGet##name(UNUSED int joystick, UNUSED int axis)                              \
    {                                                                                              \
        return 0;                                                                                  \
    }                                                                                              \
    void glutJoystickSet##name(UNUSED int joystick, UNUSED int axis, UNUSED float value)           \
    {                                                                                              \
    }

/* These copy one value for each axis. */
#define AXIS_ARRAY(name)                                                                           \
    void glutJoystickGet##name(UNUSED int joystick, UNUSED float *axes)                            \
    {                                                                                              \
    }                                                                                              \
    void glutJoystickSet##name(UNUSED int joystick, UNUSED float *axes)                            \
    {                                                                                              \
    }

AXIS_SETTING(DeadBand)
AXIS_SETTING(Saturation)
AXIS_ARRAY(MinRange)
AXIS_ARRAY(MaxRange)
AXIS_ARRAY(Center)

int glutVideoResizeGet(UNUSED GLenum query)
{
    return 0;
}

void glutSetupVideoResizing(void)
{
}

void glutStopVideoResizing(void)
{
}

void glutVideoResize(UNUSED int x, UNUSED int y, UNUSED int width, UNUSED int height)
{
}

void glutVideoPan(UNUSED int x, UNUSED int y, UNUSED int width, UNUSED int height)
{
}
