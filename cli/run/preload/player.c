/* Plays the steps of an input script, between turns of the main loop. */
#include "preload.h"
#include "run/private_display_names.h"

#include <stdio.h>

/* How long a wait for a frame lasts when the program is busy but draws nothing. */
static const int64_t SETTLING_PATIENCE = 100LL * NS_PER_MS, FRAME_PATIENCE = 60LL * NS_PER_SECOND;

static size_t next;

/* A wait ends after its frames, if it has any, or else at its deadline. */
static struct {
    int64_t frames, deadline;
    bool is_settling;
} wait;

static void wait_for_frames(int64_t frames, bool is_settling)
{
    wait.frames = frames;
    wait.is_settling = is_settling;
    wait.deadline =
        !frames ? 0 : clock_virtual() + (is_settling ? SETTLING_PATIENCE : FRAME_PATIENCE);
}

void player_count_frame(void)
{
    if (wait.frames > 0)
        wait_for_frames(wait.frames - 1, wait.is_settling);
}

void player_skip_frames(void)
{
    if (wait.frames == 0)
        return;
    if (!wait.is_settling)
        clock_advance(wait.frames * FRAME_NS);
    wait_for_frames(0, false);
}

int64_t player_wait(void)
{
    int64_t left = wait.deadline - clock_virtual();
    return left > 0 ? left : next < channel->step_count ? 0 : WAIT_FOREVER;
}

static _Noreturn void fail(const char *reason)
{
    Message message = {MESSAGE_BAD_STEP, .step = next - 1};
    snprintf(message.text, sizeof message.text, "%s", reason);
    session_send(&message);
    session_end();
}

/* The runner does it, from a connection of its own. */
static const char *inject_through_server(const InputEvent *event)
{
    Window window = x_window_numbered(event->window ? event->window : 1);
    if (!window)
        return "the program has no such window";
    if (!display_is_private())
        return "only GLUT programs, and windows on the private display, can be given input";
    session_send(&(Message){MESSAGE_PLAY, .step = next - 1, .window = window});
    session_stop_if_asked();
    return NULL;
}

static void play_input(const Step *step, const GlutControls *controls)
{
    const char *text = (const char *)&channel->steps[channel->step_count];
    const char *failure = controls ? controls->inject(&step->event, text + step->text)
                                   : inject_through_server(&step->event);
    if (failure)
        fail(failure);
    wait_for_frames(step->settles, true);
}

void player_play(const GlutControls *controls)
{
    while (player_wait() == 0) {
        const Step *step = &channel->steps[next++];
        channel->steps_done = next;
        wait_for_frames(0, false);
        switch (step->kind) {
        case STEP_INPUT: play_input(step, controls); break;
        case STEP_WAIT_FRAMES: wait_for_frames(step->amount, false); break;
        case STEP_WAIT_TIME:
            /* From a whole millisecond, as a recording counts them. */
            wait.deadline = clock_virtual() / NS_PER_MS * NS_PER_MS + step->amount;
            break;
        case STEP_SCREENSHOT:
            if (!session_has_picture())
                fail("the program shows no window");
            session_send(&(Message){MESSAGE_SCREENSHOT, .step = next - 1});
            break;
        }
    }
}
