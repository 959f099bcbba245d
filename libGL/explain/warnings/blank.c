#include "explain/warnings/blank.h"

#include "explain/warnings/hints.h"
#include "generated/commands.h"
#include "glsl/stage_code.h"
#include "state/window_system.h"
#include "support/clock.h"

#include <math.h>
#include <stdio.h>

enum {
    MOST_COMMANDS = 100000,         /* that are followed while there is nothing to survey */
    MOST_IDLE_FRAGMENTS = 20000000, /* that are surveyed though they are no evidence */
    STEADY_FRAMES = 10,             /* are enough for a loss that no animation cures */
    PATIENT_FRAMES = 120,           /* and for the others, these... */
    PATIENT_SECONDS = 5,            /* ...taking this long, or any number taking twice as long */
    MOST_SECONDS = 30,
    ARRIVAL_FRAMES = 3600, /* what would come into view within these is on its way */
    MOST_UNSWAPPED_CLEARS = 200,
};

bool blank_needs_survey(const Blank *blank, const Context *ctx)
{
    if (blank->is_settled || blank->has_picture || ctx->pixel.draw_framebuffer)
        return false;
    return !blank->has_shown ||
           (ctx->depth.enabled && blank->has_cleared_color && !blank->has_cleared_depth);
}

static void speak(Blank *blank)
{
    /* Those name the cause, of which this would be only the effect. */
    static const char *const causes[] = {"glu-",        "error-glFrustum", "error-glOrtho",
                                         "missing-end", "no-context",      "error-glUseProgram",
                                         "beyond-",     "shader-",         "array-",
                                         "framebuffer-"};
    bool is_explained = false;
    for (size_t i = 0; i < COUNT_OF(causes); i++)
        is_explained |= message_was_given(causes[i]);
    if (!is_explained)
        give_warning("nothing-shows", blank->loss.caller ? blank->loss.caller : message_nowhere,
                     "nothing shows%s: %s", blank->has_shown ? " after the first frame" : "",
                     blank->loss.text);
    blank->is_settled = true;
}

static bool outranks(const Blank *blank, LossKind kind)
{
    return kind > (blank->loss_is_of_this_frame ? blank->loss.kind : LOST_NOTHING);
}

static void keep_loss(Blank *blank, const Context *ctx, const Survey *survey, LossKind kind,
                      const void *caller)
{
    blank->loss.kind = kind;
    blank->loss.caller = caller;
    blank->loss.measure = survey ? loss_measure(kind, ctx, survey) : 0;
    loss_describe(&blank->loss, ctx, survey);
    blank->loss_is_of_this_frame = true;
}

static void keep_unswapped(Blank *blank, const Context *ctx)
{
    const void *last = ctx->call.caller;
    keep_loss(blank, ctx, NULL, LOST_UNSWAPPED, is_in_program(last) ? last : blank->clear_caller);
}

/* Without GLUT no frame ever ends unless it is swapped, so clears and flushes stand in for them. */
static void count_unswapped_pass(Blank *blank, const Context *ctx, bool clears)
{
    if (blank->has_swapped || blank->has_callbacks || !blank->is_in_window || !blank->has_picture ||
        blank->picture_is_in_front)
        return;
    if (++blank->unswapped_passes > 1 && outranks(blank, LOST_UNSWAPPED))
        keep_unswapped(blank, ctx);
    if (clears && ++blank->unswapped_clears == MOST_UNSWAPPED_CLEARS)
        speak(blank);
}

static void note_clear(Blank *blank, const Context *ctx, GLbitfield buffers)
{
    const bool *mask = ctx->color_buffer.color_mask[0];
    if (ctx->pixel.draw_framebuffer || ctx->render_mode != GL_RENDER)
        return;
    blank->has_cleared_depth |= buffers & GL_DEPTH_BUFFER_BIT && ctx->depth.write_mask;
    if (!(buffers & GL_COLOR_BUFFER_BIT) || ctx->scissor.enabled || !(mask[0] & mask[1] & mask[2]))
        return;
    blank->has_cleared_color = true;
    blank->clear_caller = is_in_program(ctx->call.caller) ? ctx->call.caller : NULL;
    count_unswapped_pass(blank, ctx, true);
    if (blank->has_picture && !blank->picture_missed_a_swap && outranks(blank, LOST_CLEARED))
        keep_loss(blank, ctx, NULL, LOST_CLEARED, blank->clear_caller);
    blank->has_picture = blank->picture_missed_a_swap = false;
}

void blank_note_target(Blank *blank, const Context *ctx)
{
    if (blank->is_settled || blank->has_shown)
        return;
    explain_lock();
    if (ctx->pixel.draw_framebuffer) {
        blank->framebuffer = ctx->pixel.draw_framebuffer->name;
        blank->framebuffer_caller = ctx->call.caller;
        blank->has_shaded_off_screen |= ctx->programs.stages[STAGE_FRAGMENT].code != NULL;
    } else {
        blank->has_drawn_in_window = true;
    }
    explain_unlock();
}

/* A frame whose every draw went to a framebuffer object. */
static void note_off_screen_frame(Blank *blank, const Context *ctx)
{
    bool is_bound = ctx->pixel.draw_framebuffer;
    if (blank->framebuffer && !blank->has_drawn_in_window && !blank->loss_is_of_this_frame &&
        (is_bound || blank->has_shaded_off_screen)) {
        const void *caller = blank->framebuffer_caller;
        keep_loss(blank, ctx, NULL, LOST_OFF_SCREEN, is_in_program(caller) ? caller : NULL);
        snprintf(blank->loss.text, sizeof blank->loss.text,
                 "the picture stays in framebuffer object %u%s. Call "
                 "glBindFramebuffer(GL_FRAMEBUFFER, 0), and then draw its texture or use "
                 "glBlitFramebuffer.",
                 blank->framebuffer, is_bound ? ", which is still bound at the swap" : "");
    }
    blank->framebuffer = 0;
    blank->has_drawn_in_window = blank->has_shaded_off_screen = false;
}

void blank_note_command(Blank *blank, const Context *ctx, int command, const void *args)
{
    if (blank->is_settled)
        return;
    switch (command) {
    case COMMAND_Clear: note_clear(blank, ctx, ((const ArgsClear *)args)->mask); break;
    case COMMAND_ClearBufferfi:
    case COMMAND_ClearBufferfv: note_clear(blank, ctx, buffers_cleared_by(args)); break;
    case COMMAND_Begin:
    case COMMAND_CallList: blank_note_target(blank, ctx); break;
    case COMMAND_Flush:
    case COMMAND_Finish: count_unswapped_pass(blank, ctx, false); break;
    /* A program that takes its drawing further by itself need not show it. */
    case COMMAND_Accum:
    case COMMAND_BeginQuery:
    case COMMAND_BlitFramebuffer:
    case COMMAND_CopyPixels:
    case COMMAND_CopyTexImage1D:
    case COMMAND_CopyTexImage2D:
    case COMMAND_CopyTexSubImage1D:
    case COMMAND_CopyTexSubImage2D:
    case COMMAND_CopyTexSubImage3D:
    case COMMAND_GetTexImage:
    case COMMAND_ReadPixels: blank->is_settled = true; break;
    default: break;
    }
    if (!blank_needs_survey(blank, ctx) && ++blank->commands > MOST_COMMANDS)
        blank->is_settled = true;
}

void blank_note_draw(Blank *blank, const Context *ctx, const Survey *survey, const void *caller)
{
    SurfaceTraits surface = window_traits(ctx);
    if (!blank_needs_survey(blank, ctx) || !survey->state || !ctx->draw_surface)
        return;
    blank->has_drawn_in_window = true;
    blank->is_settled = surface.is_overlay; /* an overlay is mostly meant to be clear */
    if (survey->tally.changed_pixels) {
        const unsigned front = 1 << FRONT_LEFT | 1 << FRONT_RIGHT;
        blank->has_picture = true;
        blank->is_in_window = surface.is_on_screen;
        blank->picture_is_in_front =
            !surface.is_double_buffered ||
            window_buffers_named(ctx->color_buffer.draw_buffers[0]) & front;
        blank->is_settled |= blank->has_shown;
        return;
    }
    LossKind kind = loss_classify(ctx, survey, blank->has_cleared_depth);
    if (kind == LOST_NOTHING)
        blank->idle_fragments += tally_fragments(&survey->tally);
    blank->is_settled |= blank->idle_fragments > MOST_IDLE_FRAGMENTS;
    if (ctx->window_draw->width > 0 && ctx->window_draw->height > 0 && outranks(blank, kind))
        keep_loss(blank, ctx, survey, kind, origin_of_call(caller).program);
}

static void count_blank_frame(Blank *blank)
{
    if (blank->run_kind != blank->loss.kind) {
        blank->run_kind = blank->loss.kind;
        blank->run_length = 0;
        blank->run_first_measure = blank->loss.measure;
        blank->run_start_time = real_time();
    }
    blank->run_length++;
    blank->loss_is_of_this_frame = false;
}

void blank_end_frame(Blank *blank, const Context *ctx, FrameEnd end)
{
    blank->has_swapped |= end == ENDS_WITH_SWAP;
    blank->has_callbacks |= end == ENDS_WITH_RETURN;
    if (blank->is_settled)
        return;
    if (blank->has_shown) {
        if (blank->loss_is_of_this_frame && blank->loss.kind == LOST_TO_OLD_DEPTHS)
            speak(blank);
        blank->is_settled |= blank->has_cleared_color && end != ENDS_WITH_FLUSH;
        blank->is_settled |= blank->has_cleared_depth;
    } else if (blank->has_picture && (end == ENDS_WITH_SWAP || blank->picture_is_in_front)) {
        *blank = (Blank){.has_shown = true, .is_settled = !ctx->format.depth_bits};
    } else {
        if (blank->has_picture) {
            keep_unswapped(blank, ctx);
            blank->picture_missed_a_swap = true;
        } else if (end == ENDS_WITH_SWAP && blank->loss.kind == LOST_UNSWAPPED) {
            keep_loss(blank, ctx, NULL, LOST_CLEARED, blank->clear_caller);
        }
        if (end == ENDS_WITH_SWAP)
            note_off_screen_frame(blank, ctx);
        blank->commands = 0;
        if (blank->loss_is_of_this_frame)
            count_blank_frame(blank);
        blank_judge(blank, OUTLOOK_RUNNING);
    }
}

static bool may_cure_itself(const Blank *blank)
{
    double first = blank->run_first_measure, now = blank->loss.measure;
    if (blank->run_kind == LOST_OUTSIDE && now > 0)
        return (first - now) / blank->run_length * ARRIVAL_FRAMES > now;
    return fabs(first - now) > 0;
}

static bool is_sure(const Blank *blank, Outlook outlook)
{
    LossKind kind = blank->run_kind;
    bool is_steady = kind >= LOST_CLEARED || kind == LOST_MASKED;
    if ((kind == LOST_TO_OLD_DEPTHS && blank->has_cleared_color) || outlook == OUTLOOK_STILL)
        return true;
    if (outlook != OUTLOOK_RUNNING)
        return is_steady ||
               (blank->run_length == 1 ? outlook == OUTLOOK_EXITING : !may_cure_itself(blank));
    if (is_steady && blank->run_length >= STEADY_FRAMES)
        return true;
    int64_t seconds = (real_time() - blank->run_start_time) / SECOND;
    bool has_waited = seconds >= (blank->run_length >= PATIENT_FRAMES ? 1 : 2) * PATIENT_SECONDS;
    /* Whatever spins has shown every side by now. */
    return has_waited && (kind == LOST_CULLED || !may_cure_itself(blank));
}

static bool may_yet_show_this_frame(const Blank *blank)
{
    return blank->has_picture && !blank->picture_missed_a_swap;
}

bool blank_needs_timer(const Blank *blank)
{
    return blank->run_length > 0 && !blank->is_settled && !blank->has_callbacks &&
           !may_yet_show_this_frame(blank);
}

void blank_judge(Blank *blank, Outlook outlook)
{
    if (blank->is_settled || blank->has_shown)
        return;
    if (blank->run_length == 0) {
        if (outlook == OUTLOOK_EXITING && blank->loss.kind == LOST_UNSWAPPED && !blank->has_swapped)
            speak(blank);
    } else if (may_yet_show_this_frame(blank)) {
        return;
    } else if (is_sure(blank, outlook)) {
        speak(blank);
    } else if (real_time() - blank->run_start_time > (int64_t)MOST_SECONDS * SECOND) {
        blank->is_settled = true;
    }
}
