/* Finds the output that feeds each input of the next stage, by location or by name, and checks
 * that the two agree. */
#include "glsl/link/link.h"

typedef struct {
    Linker *linker;
    LinkedStage *producer, *consumer;
} Seam;

/* A block counts as one. */
static bool is_own(const Global *global, Storage storage)
{
    return global->variable->storage == storage && !global->variable->is_builtin &&
           !global->instance;
}

static int locations_taken(Linker *linker, const LinkedStage *stage, const Global *global)
{
    if (!is_instance(global))
        return type_locations(carried_type(linker, stage, global));
    int count = 0;
    for (int i = 0; i < global->members.count; i++)
        count += type_locations(carried_type(linker, stage, global->members.items[i]));
    return count;
}

static void check_locations(Linker *linker, const LinkedStage *stage, Storage storage)
{
    enum { LOCATION_COUNT = MAX_VARYING_COMPONENTS / 4 };
    const Global *owners[LOCATION_COUNT] = {0};
    for (int i = 0; stage && i < stage->globals.count; i++) {
        const Global *global = stage->globals.items[i];
        if (!is_own(global, storage) || !(global->qualifiers.flags & HAS_LOCATION))
            continue;
        int first = global->qualifiers.location, count = locations_taken(linker, stage, global);
        if (first > LOCATION_COUNT - count)
            link_error(linker, "the locations of `%s' must be below %d", global->name,
                       LOCATION_COUNT);
        for (int location = first; location < first + count; location++) {
            if (owners[location])
                link_error(linker, "`%s' and `%s' share the location %d in the %s shader",
                           owners[location]->name, global->name, location,
                           stage_name(stage->stage));
            owners[location] = global;
        }
    }
}

static Global *find_output(const Seam *seam, const Global *input)
{
    if (input->qualifiers.flags & HAS_LOCATION)
        for (int i = 0; i < seam->producer->globals.count; i++) {
            Global *output = seam->producer->globals.items[i];
            if (is_own(output, STORAGE_OUT) && output->qualifiers.flags & HAS_LOCATION &&
                output->qualifiers.location == input->qualifiers.location &&
                is_instance(output) == is_instance(input))
                return output;
        }
    Global *output = is_instance(input)
                         ? find_block(seam->linker, seam->producer, STORAGE_OUT, input->name)
                         : find_global(seam->linker, seam->producer, input->name);
    if (!output || !is_own(output, STORAGE_OUT))
        return NULL;
    return output->qualifiers.flags & input->qualifiers.flags & HAS_LOCATION ? NULL : output;
}

static void mark_unfed(const Seam *seam, Global *input)
{
    input->missing_from = seam->producer;
    for (int i = 0; i < input->members.count; i++)
        input->members.items[i]->missing_from = seam->producer;
}

static void check_qualifiers(const Seam *seam, const Global *output, const Global *input,
                             unsigned compared)
{
    unsigned different = (output->qualifiers.flags ^ input->qualifiers.flags) & compared;
    if (different && seam->linker->version < (different == IS_INVARIANT ? 420 : 440))
        link_error(seam->linker, "`%s' in the %s shader and `%s' in the %s shader differ in %s",
                   output->name, stage_name(seam->producer->stage), input->name,
                   stage_name(seam->consumer->stage),
                   different == IS_INVARIANT ? "invariance" : "their interpolation qualifiers");
}

static void connect(const Seam *seam, Global *output, Global *input)
{
    Linker *linker = seam->linker;
    const Type *given = carried_type(linker, seam->producer, output);
    const Type *wanted = carried_type(linker, seam->consumer, input);
    if (!types_match(given, wanted))
        link_error(linker, "`%s' is %s in the %s shader, but %s in the %s shader", input->name,
                   type_name(linker->pool, given), stage_name(seam->producer->stage),
                   type_name(linker->pool, wanted), stage_name(seam->consumer->stage));
    input->source = output;
    if (is_instance(input)) {
        check_blocks_match(linker, output->variable->block, input->variable->block, 0);
        for (int i = 0; i < input->members.count; i++)
            connect(seam, output->members.items[i], input->members.items[i]);
        return;
    }
    check_qualifiers(seam, output, input,
                     IS_FLAT | IS_NOPERSPECTIVE |
                         (input->instance || linker->is_all_invariant ? 0 : IS_INVARIANT));
    output->is_passed |= input->stages != 0;
    if (!input->stages || output->is_written)
        return;
    const char *complaint = pool_print(
        linker->pool, "the %s shader reads `%s', which the %s shader never writes",
        stage_name(seam->consumer->stage), input->name, stage_name(seam->producer->stage));
    if (linker->version <= 120 && !linker->is_es && !linker->request->options.is_lenient)
        input->complaint = complaint;
    else
        link_warning(linker, "%s", complaint);
}

static void match_colors(const Seam *seam)
{
    static const char names[][3][24] = {
        {"gl_Color", "gl_FrontColor", "gl_BackColor"},
        {"gl_SecondaryColor", "gl_FrontSecondaryColor", "gl_BackSecondaryColor"}};
    for (int i = 0; i < 2; i++) {
        const Global *input = find_global(seam->linker, seam->consumer, names[i][0]);
        for (int side = 1; side <= 2 && input && input->is_mentioned; side++) {
            const Global *output = find_global(seam->linker, seam->producer, names[i][side]);
            if (output && output->is_written)
                check_qualifiers(seam, output, input, ANY_INTERPOLATION);
        }
    }
}

static bool is_invariant(Linker *linker, LinkedStage *stage, const char *name)
{
    const Global *global = find_global(linker, stage, name);
    return global && global->qualifiers.flags & IS_INVARIANT;
}

/* Section 4.6.4 of GLSL ES 1.00. */
static void match_invariance(const Seam *seam, const char *output, const char *input)
{
    Linker *linker = seam->linker;
    if (linker->is_es && !linker->is_all_invariant && is_invariant(linker, seam->consumer, input) &&
        !is_invariant(linker, seam->producer, output))
        link_error(linker, "%s can be invariant only if %s is", input, output);
}

void match_varyings(Linker *linker, LinkedStage *producer, LinkedStage *consumer)
{
    check_locations(linker, producer, STORAGE_OUT);
    check_locations(linker, consumer, STORAGE_IN);
    if (!producer || !consumer)
        return;
    Seam seam = {linker, producer, consumer};
    check_per_vertex_blocks(linker, producer, STORAGE_OUT, consumer, STORAGE_IN);
    if (linker->request->is_separable && linker->version >= 150 &&
        !linker->request->options.is_lenient) {
        require_per_vertex_block(linker, producer, STORAGE_OUT);
        require_per_vertex_block(linker, consumer, STORAGE_IN);
    }
    match_colors(&seam);
    match_invariance(&seam, "gl_Position", "gl_FragCoord");
    match_invariance(&seam, "gl_PointSize", "gl_PointCoord");
    for (int i = 0; i < consumer->globals.count; i++) {
        Global *input = consumer->globals.items[i];
        if (!is_own(input, STORAGE_IN))
            continue;
        Global *output = find_output(&seam, input);
        if (output)
            connect(&seam, output, input);
        else if (input->stages)
            mark_unfed(&seam, input);
    }
}

static void report_unfed(Linker *linker, const LinkedStage *consumer, const Global *input)
{
    const LinkedStage *producer = input->missing_from;
    input = input->instance ? input->instance : input;
    NearMiss search = {.wrong = input->name};
    for (int i = 0; i < producer->globals.count; i++)
        if (is_own(producer->globals.items[i], STORAGE_OUT))
            near_miss_consider(&search, producer->globals.items[i]->name);
    link_slip(linker, consumer->stage,
              pool_print(linker->pool,
                         "the %s shader reads `%s', but the %s shader has no such output%s%s",
                         stage_name(consumer->stage), input->name, stage_name(producer->stage),
                         input->qualifiers.flags & HAS_LOCATION ? " at that location" : "",
                         near_miss_hint(linker->pool, &search)));
}

/* As in Mesa, these faults count only if a result depends on the input. */
void check_unfed_inputs(Linker *linker, const LinkedStage *stage)
{
    SlotSet read = {0};
    bool is_known = false;
    for (int i = 0; i < stage->globals.count; i++) {
        const Global *input = stage->globals.items[i];
        if ((!input->complaint && !input->missing_from) || !input->slots)
            continue;
        if (!is_known) {
            Shader *shader = shader_create(stage->code->ir, &stage->code->outputs);
            if (!shader)
                pool_escape(linker->pool, ESCAPE_NO_MEMORY);
            read = shader->traits.inputs;
            shader_destroy(shader);
            is_known = true;
        }
        bool is_read = false;
        for (int j = 0; j < carried_type(linker, stage, input)->components; j++)
            is_read |= slots_have(&read, input->slots[j]);
        if (is_read && input->complaint)
            link_error(linker, "%s", input->complaint);
        if (is_read)
            report_unfed(linker, stage, input);
    }
}
