/* Follows each context's commands and draws for as long as anything has a use for them. */
#include "explain/watch.h"

#include "api/command.h"
#include "explain/explain.h"
#include "explain/inspector/inspector.h"
#include "pipeline/recorder.h"
#include "support/clock.h"
#include "support/fpu.h"
#include "support/memory.h"
#include "support/threads.h"

#include <stdlib.h>
#include <unistd.h>

/* An allowance is in fragments. */
enum { ALLOWANCE = 100000, COST_OF_PRIMITIVE = 8, COST_OF_COMMAND = 50, MOST_LOOKS = 20 };

static Watch *watches;
static atomic_int watch_count;
static atomic_bool has_watched;
static pid_t watching_process;
static pid_t timing_process; /* in which judge_every_second runs, or 0 */
static Outlook outlook_at_exit = OUTLOOK_EXITING;

bool any_context_is_watched(void)
{
    return watch_count > 0;
}

bool any_context_was_watched(void)
{
    return has_watched;
}

static bool needs_everything(const Watch *watch)
{
    return watch->gives_hints || inspector_is_recording();
}

static bool looks_for_hints(const Watch *watch)
{
    return watch->gives_hints || (watch->frames_to_look > 0 && watch->allowance > 0);
}

static void take_a_look(Watch *watch, int frames)
{
    if (explain_level() != EXPLAIN_WARNINGS || watch->looks_taken++ >= MOST_LOOKS)
        return;
    watch->allowance = ALLOWANCE;
    watch->frames_to_look = frames;
    watch->ctx->divert |= DIVERT_WATCHED;
}

/* What shaders draw has few hints, and is the slowest to watch. */
static bool needs_draws(const Watch *watch)
{
    return needs_everything(watch) || blank_needs_survey(&watch->blank, watch->ctx) ||
           (looks_for_hints(watch) && !watch->hints.has_used_shaders);
}

static bool needs_fragments(const Watch *watch)
{
    const Survey *survey = &watch->survey;
    return needs_everything(watch) ||
           (blank_needs_survey(&watch->blank, watch->ctx) && !survey->tally.changed_pixels &&
            survey->state && survey->state->write != WRITE_NOTHING) ||
           (looks_for_hints(watch) && hints_need_fragments(&watch->hints, watch->ctx));
}

static void begin_command(Observer *observer, const Command *command)
{
    Watch *watch = (Watch *)observer;
    Survey *survey = &watch->survey;
    explain_lock();
    survey_begin(survey, command);
    observer->of_fragments.has_seen_enough = !needs_fragments(watch);
    inspector_begin(watch->ctx, command, watch->site, watch->call_number);
}

static void see_vertex(Observer *observer, int number, const ObservedVertex *vertex)
{
    if (number < MAX_DRAW_VERTICES)
        ((Watch *)observer)->survey.vertices[number] = *vertex;
}

static void see_primitive(Observer *observer, const int corners[3], int count, PrimitiveFate fate)
{
    Watch *watch = (Watch *)observer;
    survey_add_primitive(&watch->survey, corners, count, fate);
    hints_note_primitive(&watch->hints, &watch->survey, corners, count, fate);
    observer->of_fragments.has_seen_enough = !needs_fragments(watch);
}

static void end_list(Observer *observer, const VertexOrigins *origins)
{
    Watch *watch = (Watch *)observer;
    inspector_add_geometry(watch->ctx, &watch->survey, origins);
    watch->survey.is_list_over = true;
}

static void see_fragments(FragmentObserver *observer, const ObservedFragment *fragments, int count)
{
    Watch *watch = (Watch *)observer;
    survey_add_fragments(&watch->survey, fragments, count);
    watch->allowance -= count;
    if (looks_for_hints(watch))
        hints_note_fragments(&watch->hints, watch->ctx, &watch->survey, fragments, count);
    if (inspector_is_recording())
        inspector_add_fragments(watch->ctx, &watch->survey, fragments, count);
    observer->has_seen_enough = !needs_fragments(watch);
}

static void end_command(Observer *observer, const Command *command)
{
    Watch *watch = (Watch *)observer;
    Context *ctx = watch->ctx;
    const Survey *survey = &watch->survey;
    blank_note_draw(&watch->blank, ctx, survey, watch->site.caller);
    if (survey->state && (watch->gives_hints || watch->frames_to_look > 0))
        hints_note_draw(&watch->hints, ctx, survey, watch->site.caller);
    watch->allowance -= COST_OF_PRIMITIVE * survey->primitive_count;
    if (watch->gives_hints && survey->state) {
        tally_add(&watch->frame.tally, &survey->tally);
        watch->frame.draws += watch->counted_call_number != watch->call_number;
        watch->counted_call_number = watch->call_number;
    }
    inspector_end(ctx, command, survey);
    if (!needs_draws(watch))
        ctx->pipeline->batch.observer = NULL;
    explain_unlock();
}

void explain_context_created(Context *ctx)
{
    ExplainLevel level = explain_level();
    bool is_inspected = inspector_start();
    Watch *watch = level > EXPLAIN_NOTHING || is_inspected ? memory_zeroed(sizeof *watch) : NULL;
    if (!watch)
        return;
    watch->observer = (Observer){{see_fragments, false}, begin_command, see_vertex,
                                 see_primitive,          end_command,   end_list};
    watch->ctx = ctx;
    watch->gives_hints = level == EXPLAIN_HINTS;
    watch->blank.is_settled = level == EXPLAIN_NOTHING;
    hints_init(&watch->hints);
    ctx->watch = watch;
    ctx->divert |= DIVERT_WATCHED;
    take_a_look(watch, 3);
    if (ctx->is_core)
        checks_begin_spell(&watch->checks);
    explain_lock();
    Watch **link = &watches;
    while (*link)
        link = &(*link)->next;
    *link = watch;
    watching_process = getpid();
    watch_count++;
    has_watched = true;
    explain_unlock();
}

/* Starts or stops observing. Not between glBegin and glEnd. */
static void adjust_attention(Watch *watch)
{
    Context *ctx = watch->ctx;
    Batch *batch = &ctx->pipeline->batch;
    bool observes = needs_draws(watch);
    if (observes && !batch->observer)
        pipeline_finish(ctx);
    batch->observer = observes ? &watch->observer : NULL;
    if (!looks_for_hints(watch))
        watch->frames_to_look = 0;
    if (!observes && watch->blank.is_settled && !looks_for_hints(watch) &&
        !checks_need_commands(&watch->checks))
        ctx->divert &= ~DIVERT_WATCHED;
}

static void close_account(Watch *watch)
{
    if (watch->frame.draws)
        watch->last_frame = watch->frame;
    watch->frame = (FrameAccount){0};
    watch->was_flushed = false;
}

static void before_command(Watch *watch, CommandId command, const void *args)
{
    Context *ctx = watch->ctx;
    if (ctx->list.depth == 0) {
        watch->site = ctx->call;
        watch->call_number++;
    }
    blank_note_command(&watch->blank, ctx, command, args);
    watch->allowance -= COST_OF_COMMAND;
    if (looks_for_hints(watch))
        hints_note_command(&watch->hints, ctx, command, args);
    /* A single-buffered frame may hold many flushes; it ends with the last before a clear. */
    if (command == COMMAND_Clear && watch->was_flushed)
        close_account(watch);
    adjust_attention(watch);
}

void explain_command(Context *ctx, int command, void *args)
{
    Watch *watch = ctx->watch;
    FpuMode mode = fpu_enter();
    if (!(ctx->divert & DIVERT_INSIDE_BEGIN)) {
        explain_lock();
        before_command(watch, command, args);
        explain_unlock();
    }
    command_execute(ctx, command, args);
    if (checks_need_commands(&watch->checks))
        checks_note_command(&watch->checks, ctx, command, args);
    /* An observed draw is carried out now, while the context still has its state. */
    if (ctx->pipeline->batch.observer && !(ctx->divert & DIVERT_INSIDE_BEGIN))
        close_open_commands(ctx);
    if (command == COMMAND_Accum || command == COMMAND_BlitFramebuffer) {
        explain_lock();
        inspector_add_picture(ctx, watch->site);
        explain_unlock();
    }
    fpu_leave(mode);
}

static void check_from_now_on(Context *ctx)
{
    checks_begin_spell(&ctx->watch->checks);
    ctx->divert |= DIVERT_WATCHED;
}

static void see_build(Context *ctx, const GlslObject *object)
{
    if (explain_level() == EXPLAIN_NOTHING)
        return;
    ctx->watch->checks.has_built = true;
    builds_note(&ctx->watch->checks.failures, ctx, object);
    check_from_now_on(ctx);
}

static void see_first_use(Context *ctx)
{
    ctx->watch->checks.has_used_program = true;
    check_from_now_on(ctx);
}

static void see_constant_attribute(Context *ctx, Attrib attrib)
{
    ctx->watch->checks.constants |= ATTRIB_BIT(attrib);
}

static void see_array_draw(Context *ctx, AttribSet arrays, uint32_t last_vertex)
{
    Watch *watch = ctx->watch;
    if (checks_need_commands(&watch->checks))
        checks_note_draw(&watch->checks, ctx, arrays, last_vertex);
    blank_note_target(&watch->blank, ctx);
}

/* A program that shows a blank frame and then blocks makes no call in which it could be told. */
static void *judge_every_second(void *unused)
{
    for (bool is_needed = true; is_needed;) {
        real_sleep(SECOND);
        FpuMode mode = fpu_enter();
        explain_lock();
        is_needed = false;
        for (Watch *watch = watches; watch; watch = watch->next)
            if (blank_needs_timer(&watch->blank)) {
                blank_judge(&watch->blank, OUTLOOK_RUNNING);
                is_needed = true;
            }
        if (!is_needed)
            timing_process = 0;
        explain_unlock();
        fpu_leave(mode);
    }
    return unused;
}

static void start_timer(void)
{
    if (timing_process != getpid() && thread_start(judge_every_second, NULL, 0))
        timing_process = getpid();
}

static void end_frame(Watch *watch, FrameEnd end, bool has_swapped)
{
    Context *ctx = watch->ctx;
    if (end != ENDS_WITH_FLUSH)
        warn_of_unfinished(ctx, end == ENDS_WITH_SWAP ? "the buffers are swapped"
                                                      : "the display callback returns");
    send_delayed_message(ctx);
    if (!has_swapped)
        checks_end_frame(&watch->checks, ctx, end != ENDS_WITH_FLUSH);
    if (checks_need_commands(&watch->checks))
        ctx->divert |= DIVERT_WATCHED;
    if (!(ctx->divert & DIVERT_WATCHED))
        return;
    FpuMode mode = fpu_enter();
    explain_lock();
    if (!has_swapped) {
        blank_end_frame(&watch->blank, ctx, end);
        if (blank_needs_timer(&watch->blank))
            start_timer();
        inspector_show(ctx);
    }
    if (looks_for_hints(watch))
        hints_end_frame(&watch->hints, end == ENDS_WITH_RETURN);
    if (watch->frames_to_look && !has_swapped && end != ENDS_WITH_FLUSH)
        watch->frames_to_look--;
    if (end == ENDS_WITH_FLUSH)
        watch->was_flushed = true;
    else
        close_account(watch);
    explain_unlock();
    fpu_leave(mode);
}

void explain_showing(Context *ctx, bool swaps)
{
    if (ctx->watch)
        end_frame(ctx->watch, swaps ? ENDS_WITH_SWAP : ENDS_WITH_FLUSH, false);
}

void explain_end_frame(Context *ctx, bool swapped)
{
    if (ctx && ctx->watch)
        end_frame(ctx->watch, ENDS_WITH_RETURN, swapped);
}

void explain_event(ChalkglEvent event)
{
    if (!has_watched)
        return;
    FpuMode mode = fpu_enter();
    explain_lock();
    if (event == CHALKGL_FRAME_COUNTED) {
        inspector_count_frame();
    } else {
        outlook_at_exit = event == CHALKGL_ANIMATING ? OUTLOOK_CUT_SHORT : OUTLOOK_STILL;
        for (Watch *watch = watches; watch; watch = watch->next)
            blank_judge(&watch->blank,
                        event == CHALKGL_WAITING_FOR_USER ? OUTLOOK_STILL : OUTLOOK_RUNNING);
    }
    /* A program that waits has time to spare, and the input may bring a new mistake. */
    Context *ctx = context_current();
    if (event == CHALKGL_WAITING_FOR_USER && ctx && ctx->watch && !looks_for_hints(ctx->watch)) {
        hints_resume(&ctx->watch->hints, ctx);
        take_a_look(ctx->watch, 1);
        if (ctx->watch->checks.has_used_program)
            check_from_now_on(ctx);
    }
    explain_unlock();
    fpu_leave(mode);
}

static void say_last_words(Watch *watch)
{
    if (watching_process != getpid())
        return;
    builds_report(&watch->checks.failures);
    blank_judge(&watch->blank, outlook_at_exit);
    if (watch->was_flushed || !watch->last_frame.draws)
        close_account(watch);
    if (watch->gives_hints && (watch->last_frame.draws || watch_count == 1))
        tally_print(&watch->last_frame.tally, watch->last_frame.draws);
    watch->gives_hints = false;
}

void explain_context_ending(Context *ctx)
{
    Watch *watch = ctx->watch;
    if (!watch)
        return;
    explain_lock();
    say_last_words(watch);
    Watch **link = &watches;
    while (*link != watch)
        link = &(*link)->next;
    *link = watch->next;
    watch_count--;
    explain_unlock();
    ctx->pipeline->batch.observer = NULL;
    ctx->divert &= ~DIVERT_WATCHED;
    ctx->watch = NULL;
    hints_destroy(&watch->hints);
    free(watch);
}

__attribute__((destructor)) static void finish_at_exit(void)
{
    if (!has_watched)
        return;
    FpuMode mode = fpu_enter();
    explain_lock();
    stop_debug_messages();
    for (Watch *watch = watches; watch; watch = watch->next)
        say_last_words(watch);
    if (watching_process == getpid()) {
        inspector_finish();
        tell_of_held_back_hints();
    }
    explain_unlock();
    fpu_leave(mode);
}

const Watcher explainer = {.command = explain_command,
                           .error = explain_error,
                           .no_context = explain_no_context,
                           .stray_vertex = explain_stray_vertex,
                           .missing_vertices = explain_missing_vertices,
                           .array_overrun = explain_array_overrun,
                           .incomplete_textures = explain_incomplete_textures,
                           .padded_rows = explain_padded_rows,
                           .alignment_set = explain_alignment_set,
                           .shader_notes = explain_shader_notes,
                           .missing_indices = explain_missing_indices,
                           .built = see_build,
                           .first_use = see_first_use,
                           .constant_attribute = see_constant_attribute,
                           .array_draw = see_array_draw};
