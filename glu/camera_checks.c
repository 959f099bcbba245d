#include "camera_checks.h"

#include <GL/chalkgl.h>
#include <math.h>
#include <stdio.h>

typedef struct {
    const char *function;
    const double *arguments;
    int count;
} Call;

static void warn(const Call *call, const char *id, const char *explanation)
{
    const ChalkglApi *api = chalkgl_find_api();
    if (!api || !api->warn)
        return;
    char message[640];
    int length = snprintf(message, sizeof message, "%s(", call->function);
    for (int i = 0; i < call->count; i++)
        length += snprintf(message + length, sizeof message - length, "%s%g", i ? ", " : "",
                           call->arguments[i]);
    snprintf(message + length, sizeof message - length, "): %s", explanation);
    api->warn(id, message);
}

static bool check_finite(const Call *call, const char *id)
{
    for (int i = 0; i < call->count; i++) {
        if (!isfinite(call->arguments[i])) {
            warn(call, id,
                 "an argument is not a finite number, so nothing can be drawn. Look for a "
                 "division by zero or a variable that was never set.");
            return false;
        }
    }
    return true;
}

void check_ortho(double left, double right, double bottom, double top)
{
    Call call = {"gluOrtho2D", (double[]){left, right, bottom, top}, 4};
    if (!check_finite(&call, "glu-ortho-not-finite"))
        return;
    if (left == right)
        warn(&call, "glu-ortho-empty",
             "left equals right, so the view has no width and the call is ignored. The order is "
             "left, right, bottom, top, as in gluOrtho2D(0, width, 0, height).");
    else if (bottom == top)
        warn(&call, "glu-ortho-empty",
             "bottom equals top, so the view has no height and the call is ignored. The order is "
             "left, right, bottom, top, as in gluOrtho2D(0, width, 0, height).");
}

void check_perspective(double fovy, double aspect, double near, double far)
{
    Call call = {"gluPerspective", (double[]){fovy, aspect, near, far}, 4};
    if (!check_finite(&call, "glu-perspective-not-finite"))
        return;
    if (aspect == 0)
        warn(&call, "glu-perspective-aspect",
             "the aspect ratio is 0, so the call is ignored. Integer division gives 0 when the "
             "width is less than the height: write (double)width / height.");
    if (fovy <= 0 || fovy >= 180)
        warn(&call, "glu-perspective-fovy",
             "the field of view must lie between 0 and 180 degrees, or the picture is missing or "
             "distorted. Use an angle such as 60.");
    if (near == far)
        warn(&call, "glu-perspective-depth",
             "near equals far, so the view has no depth and the call is ignored. Put the scene "
             "between them, as with near 0.1 and far 100.");
    else if (near == 0)
        warn(&call, "glu-perspective-near",
             "near is 0, which puts every point on the far plane: the depth test cannot tell "
             "front from back, and hides everything. Use a distance above 0, such as 0.1.");
    else if (near < 0)
        warn(&call, "glu-perspective-near",
             "near is negative, so the scene is clipped away or gets wrong depths. Near and far "
             "are distances in front of the eye: make both positive, such as 0.1 and 100.");
    else if (far <= 0)
        warn(&call, "glu-perspective-far",
             "far is not above 0, so the scene is clipped away or gets wrong depths. Near and far "
             "are distances in front of the eye: make both positive, such as 0.1 and 100.");
}

void check_look_at(const double arguments[9], bool has_direction, bool has_side)
{
    Call call = {"gluLookAt", arguments, 9};
    if (!check_finite(&call, "glu-lookat-not-finite") || has_side)
        return;
    if (!has_direction)
        warn(&call, "glu-lookat-eye",
             "the eye and the centre are the same point, so there is no direction to look in and "
             "the scene collapses to a point. Move the eye away from the centre.");
    else if (arguments[6] == 0 && arguments[7] == 0 && arguments[8] == 0)
        warn(&call, "glu-lookat-up",
             "the up vector is zero, so the scene collapses to a point. Make the last three "
             "arguments a direction, such as 0, 1, 0.");
    else
        warn(&call, "glu-lookat-up",
             "the up vector is parallel to the line from the eye to the centre, so the scene "
             "collapses to a point. Choose an up across that line: 0, 0, -1 when looking along "
             "y, otherwise 0, 1, 0.");
}
