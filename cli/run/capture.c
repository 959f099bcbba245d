#include "capture.h"

#include "common/commands.h"
#include "launch.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* An endless animation that was given no limit still ends, and with one picture every time. */
enum { DEFAULT_FRAME_LIMIT = 6000 };

static int create_memory_file(size_t size)
{
    int file = descriptor_for_program(memfd_create("chalkgl-run", MFD_ALLOW_SEALING));
    return file >= 0 && ftruncate(file, (off_t)size) == 0 &&
                   fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK) == 0
               ? file
               : -1;
}

static void describe_run(Channel *channel, const RunOptions *options)
{
    bool has_no_limit = !options->frames && !options->timeout && !options->input;
    channel->magic = CHANNEL_MAGIC;
    channel->frame_limit = has_no_limit ? DEFAULT_FRAME_LIMIT : options->frames;
    channel->attended = options->record_input || (!options->frames && !options->screenshot);
    channel->ends_with_script = options->input && !options->frames;
    channel->sends_frames = options->record;
    channel->sends_input = options->record_input;
    channel->newest = NO_PICTURE;
    sem_init(&channel->wake_runner, true, 0);
    sem_init(&channel->wake_program, true, 0);
}

static bool open_channel(Capture *capture)
{
    const Script *script = &capture->script;
    size_t steps_size = script->count * sizeof(Step);
    size_t size = sizeof(Channel) + steps_size + script->text_size;
    int file = create_memory_file(size);
    Channel *channel = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (channel == MAP_FAILED)
        return false;
    capture->channel = channel;
    describe_run(channel, capture->options);
    channel->step_count = script->count;
    for (size_t i = 0; i < script->count; i++)
        channel->plays_input |= script->steps[i].kind == STEP_INPUT;
    if (script->count > 0) {
        memcpy(channel->steps, script->steps, steps_size);
        memcpy(channel->steps + script->count, script->text, script->text_size);
    }
    for (int slot = 0; slot < 2; slot++)
        if ((channel->picture_files[slot] = capture->picture_files[slot] = create_memory_file(0)) <
            0)
            return false;
    char number[16];
    snprintf(number, sizeof number, "%d", file);
    return setenv(CHANNEL_VARIABLE, number, true) == 0;
}

static bool check_script_outputs(const Capture *capture, Problem *problem)
{
    const Script *script = &capture->script;
    for (const Step *step = script->steps; step && step < script->steps + script->count; step++)
        if (step->kind == STEP_SCREENSHOT && !output_possible(script->text + step->text, problem))
            return problem_set(problem, "%s:%d: %s", capture->options->input, step->line,
                               problem->text);
    return true;
}

static bool open_outputs(Capture *capture, Problem *problem)
{
    const RunOptions *options = capture->options;
    if ((options->screenshot && !output_possible(options->screenshot, problem)) ||
        (options->inspect && !output_possible(options->inspect, problem)) ||
        !check_script_outputs(capture, problem) ||
        (options->record && !recording_start(&capture->recording, options->record, problem)) ||
        (options->record_input &&
         !output_open(&capture->recorded_input, options->record_input, problem)))
        return false;
    if (options->record_input)
        script_writer_start(&capture->writer, capture->recorded_input.stream);
    return true;
}

int capture_open(Capture *capture, const RunOptions *options)
{
    *capture = (Capture){.options = options};
    Problem problem;
    if (options->input && !script_read(options->input, &capture->script, &problem))
        return complain(EXIT_BAD_INPUT, "%s", problem.text);
    if (!open_outputs(capture, &problem))
        return complain(EXIT_BAD_OUTPUT, "%s", problem.text);
    if (!open_channel(capture))
        return complain(EXIT_SYSTEM, "cannot share memory with the program: %s", strerror(errno));
    return EXIT_OK;
}

/* The program may have scribbled on the channel, so nothing in it is trusted. */
static bool fetch_picture(Capture *capture)
{
    int slot = capture->channel->newest;
    if (slot != 0 && slot != 1)
        return false;
    int width = capture->channel->pictures[slot].width;
    int height = capture->channel->pictures[slot].height;
    if (width < 1 || height < 1 || width > IMAGE_SIDE_LIMIT || height > IMAGE_SIDE_LIMIT)
        return false;
    Image *picture = &capture->picture;
    if (picture->width != width || picture->height != height) {
        image_free(picture);
        if (!image_create(picture, width, height))
            must_have(NULL);
    }
    ssize_t size = (ssize_t)sizeof(uint32_t) * width * height;
    return pread(capture->picture_files[slot], picture->pixels, size, 0) == size;
}

/* The first failure stops the run and gives the exit code. */
static void fail(Capture *capture, int code, const Problem *problem)
{
    (code == EXIT_OK ? remark : complain)(code, "%s", problem->text);
    if (!capture->failure)
        capture->failure = code;
}

static void let_program_continue(Capture *capture)
{
    capture->channel->must_stop |= capture->failure != EXIT_OK;
    capture->channel->has_message = false;
    sem_post(&capture->channel->wake_program);
}

/* Gives NULL, or why it cannot be done. */
static const char *play_step(Capture *capture, const Message *message,
                             const PrivateDisplay *display)
{
    if (message->step >= capture->script.count || !display || !display->connection)
        return "only GLUT programs, and windows on the private display, can be given input";
    return x_input_play(&capture->input, display->connection, message->window,
                        &capture->script.steps[message->step].event);
}

void capture_serve(Capture *capture, const PrivateDisplay *display)
{
    if (!capture->channel->has_message)
        return;
    Message message = capture->channel->message;
    message.text[sizeof message.text - 1] = '\0';
    bool has_picture = (message.kind == MESSAGE_FRAME || message.kind == MESSAGE_SCREENSHOT) &&
                       fetch_picture(capture);
    const char *refusal = message.kind == MESSAGE_BAD_STEP ? message.text
                          : message.kind == MESSAGE_PLAY   ? play_step(capture, &message, display)
                                                           : NULL;
    capture->channel->must_stop |= refusal != NULL;
    let_program_continue(capture); /* it draws while we encode */

    const RunOptions *options = capture->options;
    const Step *step =
        message.step < capture->script.count ? &capture->script.steps[message.step] : NULL;
    Problem problem;
    bool written = true;
    if (capture->failure)
        return;
    if (message.kind == MESSAGE_FRAME && has_picture && options->record)
        written = recording_add(&capture->recording, &capture->picture, message.time, &problem);
    if (message.kind == MESSAGE_SCREENSHOT && has_picture && step && step->kind == STEP_SCREENSHOT)
        written = image_write(capture->script.text + step->text, &capture->picture, &problem);
    if (message.kind == MESSAGE_INPUT && options->record_input)
        script_writer_add(&capture->writer, &message);
    if (!written)
        fail(capture, EXIT_BAD_OUTPUT, &problem);
    if (refusal && step) {
        problem_set(&problem, "%s:%d: %s", options->input, step->line, refusal);
        fail(capture, EXIT_BAD_INPUT, &problem);
    }
}

static void save_last_picture(Capture *capture, bool program_succeeded)
{
    const RunOptions *options = capture->options;
    Problem problem;
    if (!options->screenshot && !options->record)
        return;
    if (!fetch_picture(capture)) {
        problem_set(&problem, "%s showed no picture, so there is none to save",
                    options->program[0]);
        fail(capture, program_succeeded ? EXIT_NO_PICTURE : EXIT_OK, &problem);
        return;
    }
    if (options->screenshot && !image_write(options->screenshot, &capture->picture, &problem))
        fail(capture, EXIT_BAD_OUTPUT, &problem);
    if (options->record && capture->recording.frames == 0 &&
        !recording_add(&capture->recording, &capture->picture, 0, &problem))
        fail(capture, EXIT_BAD_OUTPUT, &problem);
}

/* A program may well end on a key's press, so only whole lines that were missed are mentioned. */
static void mention_early_end(Capture *capture, bool program_succeeded)
{
    const Channel *channel = capture->channel;
    const Script *script = &capture->script;
    if (channel->reached_limit && !capture->options->frames)
        remark(EXIT_OK, "stopped the animation after %d frames; --frames N chooses another end",
               DEFAULT_FRAME_LIMIT);
    size_t done = channel->steps_done;
    int last_line = done > 0 && done <= script->count ? script->steps[done - 1].line : 0;
    const Step *missed = NULL;
    bool misses_picture = false;
    for (size_t i = done; i < script->count; i++) {
        const Step *step = &script->steps[i];
        if (!missed && step->line != last_line &&
            (step->kind == STEP_INPUT || step->kind == STEP_SCREENSHOT))
            missed = step;
        misses_picture |= step->kind == STEP_SCREENSHOT;
    }
    if (!missed || capture->failure)
        return;
    Problem problem;
    problem_set(&problem, "%s:%d: the run ended before this step", capture->options->input,
                missed->line);
    fail(capture, misses_picture && program_succeeded ? EXIT_NO_PICTURE : EXIT_OK, &problem);
}

int capture_close(Capture *capture, bool program_ran, bool program_succeeded)
{
    Problem problem;
    if (program_ran) {
        capture_serve(capture, NULL);
        save_last_picture(capture, program_succeeded);
        mention_early_end(capture, program_succeeded);
    }
    if (!recording_finish(&capture->recording, &problem))
        fail(capture, EXIT_BAD_OUTPUT, &problem);
    if (program_ran && capture->recorded_input.stream) {
        script_writer_finish(&capture->writer);
        if (!output_commit(&capture->recorded_input, &problem))
            fail(capture, EXIT_BAD_OUTPUT, &problem);
    }
    output_abandon(&capture->recorded_input);
    script_free(&capture->script);
    image_free(&capture->picture);
    return capture->failure;
}
