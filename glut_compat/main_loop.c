/* The main loop. One turn is freeglut's: events, timers, then each window's requests and redisplay.
 * Between turns comes the idle callback, or sleep. */
#include "core.h"

#include <stdlib.h>

/* Windows that are redrawn in one turn make one frame, which ends with the last of them. */
static GlutWindow *being_drawn;
static bool frame_unfinished;

static bool windows_changing; /* the last turn made requests, whose results come in this one */

static bool is_due(const GlutWindow *window)
{
    return (window->redisplay || window->overlay.redisplay) && window->visible && !window->doomed;
}

static bool work_is_waiting(void)
{
    for (const GlutWindow *window = toolkit.windows; window; window = window->next)
        if (is_due(window) || window->requests || window->recoloured || !window->started ||
            (window->doomed && toolkit.dispatch_depth == 0))
            return true;
    return false;
}

static bool more_to_draw_in_turn(void)
{
    if (!being_drawn)
        return false;
    bool more = being_drawn->overlay.redisplay && !being_drawn->overlay.in_use;
    for (const GlutWindow *later = being_drawn->next; later; later = later->next)
        more |= is_due(later) && later->announced;
    return more;
}

static void end_frame(bool may_continue)
{
    if (!toolkit.capture)
        return;
    frame_unfinished = may_continue && more_to_draw_in_turn();
    if (!frame_unfinished)
        toolkit.capture->end_frame(toolkit.dispatch_depth > 0);
}

void glutSwapBuffers(void)
{
    GlutWindow *window = window_in_use(__func__);
    if (!window)
        return;
    const Overlay *overlay = &window->overlay;
    if (!(overlay->in_use ? overlay->format : window->format).double_buffered)
        glFlush();
    else if (overlay->in_use)
        toolkit.chalk->swap_buffers(overlay->surface);
    else
        toolkit.backend->swap_buffers(window);

    bool swapped_before = being_drawn && being_drawn->swapped;
    if (being_drawn)
        being_drawn->swapped = true;
    end_frame(!swapped_before);
}

static void use_layer(GlutWindow *window, bool overlay)
{
    if (window->overlay.in_use != overlay) {
        window->overlay.in_use = overlay;
        window_select(window);
    }
}

/* A program with a loop of its own may draw again at any time, unknown to us. */
static bool runs_main_loop;

static void note_course(ChalkglEvent when_still)
{
    bool animates = toolkit.idle.function || timers_are_set() || work_is_waiting();
    if (toolkit.chalk && runs_main_loop)
        toolkit.chalk->note(animates ? CHALKGL_ANIMATING : when_still);
}

static void draw(GlutWindow *window, WindowCallback which)
{
    GlutWindow *outer = being_drawn;
    being_drawn = window;
    window->swapped = false;
    if (window_call(window, which, 0)) {
        if (toolkit.options.report_gl_errors)
            glutReportErrors();
        if (toolkit.chalk)
            toolkit.chalk->end_frame(window->swapped);
        note_course(CHALKGL_STILL);
        if (!window->swapped)
            end_frame(true);
    }
    being_drawn = outer;
}

/* Without an overlay display callback, the display callback looks after both layers. */
static void redisplay(GlutWindow *window)
{
    Overlay *overlay = &window->overlay;
    bool separate = overlay->context && window->callbacks[ON_OVERLAY_DISPLAY].function;
    overlay->damaged |= overlay->is_new;
    overlay->is_new = false;
    if (window->redisplay || !separate) {
        window->redisplay = false;
        overlay->redisplay &= separate;
        if (separate)
            use_layer(window, false);
        draw(window, ON_DISPLAY);
        window->damaged = false;
    }
    if (separate && overlay->redisplay && overlay->context && !window->doomed) {
        overlay->redisplay = false;
        use_layer(window, true);
        draw(window, ON_OVERLAY_DISPLAY);
    }
    overlay->damaged = false;
}

/* As in freeglut, the newest window hears its size first. */
static void announce_new_windows(void)
{
    for (;;) {
        GlutWindow *newest = NULL;
        for (GlutWindow *window = toolkit.windows; window; window = window->next)
            if (!window->announced && (!newest || window->id > newest->id))
                newest = window;
        if (!newest)
            return;
        event_announce(newest);
    }
}

static void serve_window(GlutWindow *window)
{
    if (!window->started) {
        window->started = true;
        window_call(window, ON_INIT_CONTEXT, 0);
    }
    if (window->requests && !window->doomed) {
        window_apply_requests(window);
        windows_changing = true;
    }
    bool redraws = is_due(window);
    if (redraws)
        redisplay(window);
    if (window->recoloured) {
        window->recoloured = false;
        toolkit.chalk->repaint(window->surface);
        frame_unfinished |= !redraws; /* colour cycling animates without drawing */
    }
}

static void after_animation(void)
{
    if (toolkit.capture && !work_is_waiting())
        toolkit.capture->after_animation();
}

void glutMainLoopEvent(void)
{
    ensure_initialised();
    toolkit.dispatch_depth++;
    announce_new_windows();
    if (toolkit.capture)
        toolkit.capture->begin_turn(windows_changing);
    windows_changing = false;
    toolkit.backend->process_events();
    event_entries_catch_up();
    if (timers_run())
        after_animation();
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        if (window->announced)
            serve_window(window);
    if (frame_unfinished)
        end_frame(false);
    toolkit.dispatch_depth--;
    windows_sweep();
    if (toolkit.closed_by_user && toolkit.options.action_on_close == GLUT_ACTION_EXIT)
        exit(EXIT_SUCCESS);
    toolkit.closed_by_user = false;
}

static void idle_or_sleep(void)
{
    note_course(toolkit.capture ? CHALKGL_STILL : CHALKGL_WAITING_FOR_USER);
    if (toolkit.idle.function && toolkit.windows) {
        if (!toolkit.current)
            window_select(toolkit.windows);
        callback_call(toolkit.idle, 0, NULL);
        after_animation();
    } else if (work_is_waiting()) {
        return;
    } else if (toolkit.capture && !toolkit.backend->events_are_waiting()) {
        toolkit.capture->rest(timers_wait());
    } else if (!toolkit.capture && !toolkit.backend->wait_for_events(timers_wait())) {
        exit(EXIT_SUCCESS); /* headless, and nothing more can happen */
    }
}

/* A pending timer still fires after the last window is destroyed, and may make another. A program
 * that chose one of freeglut's other actions gets freeglut's rule. */
static bool loop_goes_on(void)
{
    return !toolkit.leaving &&
           (toolkit.windows ||
            (toolkit.options.action_on_close == GLUT_ACTION_EXIT && timers_outlive_windows()));
}

void glutMainLoop(void)
{
    if (!toolkit.windows)
        report_warning("glutMainLoop has no window to serve; call glutCreateWindow first");
    /* Students start the loop again from a callback, or after leaving it by an exception. As it
     * will not return, the callers that were holding windows are gone for good. */
    bool abandons_callers =
        toolkit.dispatch_depth > 0 && toolkit.options.action_on_close == GLUT_ACTION_EXIT;
    if (abandons_callers) {
        toolkit.dispatch_depth = 0;
        being_drawn = NULL;
    }
    toolkit.leaving = false;
    runs_main_loop = true;
    while (loop_goes_on()) {
        glutMainLoopEvent();
        if (loop_goes_on())
            idle_or_sleep();
    }
    int action = toolkit.options.action_on_close;
    if (toolkit.dispatch_depth == 0)
        shut_down();
    if (action == GLUT_ACTION_EXIT || abandons_callers)
        exit(EXIT_SUCCESS);
}

void glutLeaveMainLoop(void)
{
    toolkit.leaving = true;
}

void glutPostRedisplay(void)
{
    if (window_in_use(__func__))
        toolkit.current->redisplay = true;
}

void glutPostWindowRedisplay(int window)
{
    GlutWindow *found = window_by_id(window);
    if (found)
        found->redisplay = true;
}
