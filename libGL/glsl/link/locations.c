/* Gives locations to the two ends of a program: attributes and fragment outputs. A layout comes
 * before a binding from the API; the rest take the lowest that are free, the largest first. */
#include "glsl/link/link.h"

typedef struct {
    Global *global;
    int location, index, count;
} Claim;

typedef struct {
    Linker *linker;
    const char *noun;
    const GlslBinding *bindings;
    int binding_count, limit;
    bool may_alias;
    uint32_t taken[2]; /* by index */
    LIST(Claim) claims;
} Locator;

static uint32_t mask_of(int first, int count)
{
    return ((1U << count) - 1) << first;
}

static void apply_binding(const Locator *locator, Claim *claim)
{
    const Global *global = claim->global;
    const char *first_element =
        is_array(global->type) ? pool_print(locator->linker->pool, "%s[0]", global->name) : "[";
    for (int i = 0; i < locator->binding_count; i++) {
        const GlslBinding *binding = &locator->bindings[i];
        if (is_spelt(binding->name, global->name) || is_spelt(binding->name, first_element)) {
            claim->location = binding->location;
            claim->index = binding->index != 0;
        }
    }
}

static void add_claim(Locator *locator, Global *global)
{
    Claim claim = {global, -1, 0, type_locations(global->type)};
    if (global->qualifiers.flags & HAS_LOCATION)
        claim = (Claim){global, global->qualifiers.location, global->qualifiers.index, claim.count};
    else
        apply_binding(locator, &claim);
    int limit = claim.index ? 1 : locator->limit;
    if (max_int(claim.location, 0) > limit - claim.count)
        link_error(locator->linker, "the locations of the %s `%s' must be below %d", locator->noun,
                   global->name, limit);
    if (claim.location >= 0) {
        uint32_t mask = mask_of(claim.location, claim.count);
        if (locator->taken[claim.index] & mask && !locator->may_alias)
            link_error(locator->linker, "the %s `%s' has the location of another", locator->noun,
                       global->name);
        locator->taken[claim.index] |= mask;
    }
    APPEND(locator->linker->pool, locator->claims, claim);
}

static void find_room(Locator *locator, Claim *claim)
{
    for (claim->location = 0; locator->taken[0] & mask_of(claim->location, claim->count);)
        if (++claim->location > locator->limit - claim->count)
            link_error(locator->linker, "there is no room for the %s `%s' in the %d locations",
                       locator->noun, claim->global->name, locator->limit);
    locator->taken[0] |= mask_of(claim->location, claim->count);
}

static void settle_claims(Locator *locator)
{
    for (int count = locator->limit; count > 0; count--)
        for (int i = 0; i < locator->claims.count; i++)
            if (locator->claims.items[i].location < 0 && locator->claims.items[i].count == count)
                find_room(locator, &locator->claims.items[i]);
}

static void set_slots(Linker *linker, const Claim *claim,
                      int (*first_slot)(int location, int index))
{
    const Type *type = claim->global->type;
    int rows = without_array(type)->rows;
    claim->global->slots = NEW_ARRAY(linker->pool, int16_t, type->components);
    for (int i = 0; i < type->components; i++)
        claim->global->slots[i] = first_slot(claim->location + i / rows, claim->index) + i % rows;
}

static int attribute_slot(int location, int index)
{
    (void)index;
    return 4 * (location ? ATTRIB_GENERIC0 + location : ATTRIB_POSITION);
}

void assign_attributes(Linker *linker, LinkedStage *stage)
{
    const GlslLinkRequest *request = linker->request;
    Locator locator = {linker,
                       "attribute",
                       request->attributes,
                       request->attribute_count,
                       MAX_GENERIC_ATTRIBS,
                       .may_alias = true};
    LIST(GlslAttribute) list = {0};
    for (int i = 0; i < stage->globals.count; i++) {
        Global *global = stage->globals.items[i];
        if (global->variable->storage != STORAGE_IN || !global->stages)
            continue;
        if (!global->variable->is_builtin) {
            add_claim(&locator, global);
            continue;
        }
        locator.taken[0] |= global->variable->slot == 4 * ATTRIB_POSITION;
        APPEND(linker->kept, list, {describe_symbol(linker, global->name, global->type), -1});
    }
    settle_claims(&locator);
    for (int i = 0; i < locator.claims.count; i++) {
        const Claim *claim = &locator.claims.items[i];
        set_slots(linker, claim, attribute_slot);
        APPEND(
            linker->kept, list,
            {describe_symbol(linker, claim->global->name, claim->global->type), claim->location});
    }
    linker->program->attributes = list.items;
    linker->program->attribute_count = list.count;
}

static int output_slot(int location, int index)
{
    return index ? SLOT_SECOND_SOURCE : 4 * location;
}

void assign_fragment_outputs(Linker *linker, LinkedStage *stage)
{
    const GlslLinkRequest *request = linker->request;
    Locator locator = {linker, "output", request->outputs, request->output_count,
                       .limit = MAX_DRAW_BUFFERS};
    LIST(GlslOutput) list = {0};
    for (int i = 0; i < stage->globals.count; i++) {
        Global *global = stage->globals.items[i];
        if (global->variable->storage == STORAGE_OUT && !global->variable->is_builtin &&
            (global->stages || global->qualifiers.flags & HAS_LOCATION))
            add_claim(&locator, global);
    }
    settle_claims(&locator);
    for (int i = 0; i < locator.claims.count; i++) {
        const Claim *claim = &locator.claims.items[i];
        set_slots(linker, claim, output_slot);
        APPEND(linker->kept, list,
               {describe_symbol(linker, claim->global->name, claim->global->type), claim->location,
                claim->index});
    }
    linker->program->outputs = list.items;
    linker->program->output_count = list.count;
}
