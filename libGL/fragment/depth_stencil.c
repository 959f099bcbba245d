/* The stencil and depth tests, sections 4.1.5 and 4.1.6. */
#include "fragment/stage.h"

/* What a specialised loop may leave out. */
enum {
    ANY_DEPTH_TEST = 1 << 0, /* else it is GL_LESS or GL_LEQUAL with writing on */
    STENCIL = 1 << 1,
    SAMPLES = 1 << 2,
    GIVEN_DEPTHS = 1 << 3, /* by glDrawPixels or a shader */
    FLOAT_DEPTHS = 1 << 4,
    EVERYTHING = 31,
    ONLY_LOOKS =
        1 << 5, /* in place of the first: depths pass up to the stored one, and stay as they are */
    OWN = 1 << 6,      /* the blocks are OWN_BLOCKS */
    FORESEES = 1 << 7, /* with ONLY_LOOKS: whatever the comparison, ties and nearer depths pass */
    WRITTEN_DEPTHS = 1 << 8, /* surely by a shader */
};

ALWAYS_INLINE Ints apply_stencil_op(GLenum op, unsigned lanes, Ints stencil, int reference)
{
    Ints result;
    switch (op) {
    case GL_KEEP: return stencil;
    case GL_ZERO: result = splat_int(0); break;
    case GL_REPLACE: result = splat_int(reference); break;
    case GL_INCR: result = minimum_int(stencil + 1, splat_int(STENCIL_MAX)); break;
    case GL_DECR: result = maximum_int(stencil - 1, splat_int(0)); break;
    case GL_INCR_WRAP: result = stencil + 1; break;
    case GL_DECR_WRAP: result = stencil - 1; break;
    default: result = ~stencil; break;
    }
    return choose_int(mask_of(lanes), result, stencil);
}

/* A copy that no store to a buffer can change, so it stays in registers. */
typedef struct {
    TileBuffer depth, stencil;
    StencilTest faces[2];
    unsigned back_facing, depth_comparison;
    bool tests_depth, writes_depth;
} Tests;

ALWAYS_INLINE unsigned test_depth(const Tests *state, uint32_t *pixels, ptrdiff_t stride,
                                  Ints depth, unsigned lanes)
{
    Ints stored = load_block(pixels, stride);
    lanes &= compare(state->depth_comparison, depth, stored);
    if (state->writes_depth)
        store_block(pixels, stride, choose_int(mask_of(lanes), depth, stored));
    return lanes;
}

ALWAYS_INLINE unsigned test_sample(const Tests *state, Place place, int sample, Ints depth,
                                   unsigned lanes, bool tests_stencil)
{
    const StencilTest *test = &state->faces[state->back_facing >> place_lane(place) & 1];
    uint32_t *pixels = NULL;
    Ints stored = {0};
    unsigned passed_stencil = lanes;
    if (tests_stencil) {
        pixels = block_address(state->stencil, place, sample);
        stored = load_block(pixels, state->stencil.stride);
        passed_stencil &= compare(test->comparison, splat_int(test->reference & test->value_mask),
                                  stored & test->value_mask);
    }
    unsigned passed = passed_stencil;
    if (state->tests_depth)
        passed = test_depth(state, block_address(state->depth, place, sample), state->depth.stride,
                            depth, passed);
    if (tests_stencil && test->write_mask) {
        Ints result =
            apply_stencil_op(test->on_fail, lanes ^ passed_stencil, stored, test->reference);
        result =
            apply_stencil_op(test->on_depth_fail, passed_stencil ^ passed, result, test->reference);
        result = apply_stencil_op(test->on_depth_pass, passed, result, test->reference);
        store_block(pixels, state->stencil.stride, stored ^ ((stored ^ result) & test->write_mask));
    }
    return passed;
}

ALWAYS_INLINE int test_blocks(Tile *tile, Blocks blocks, bool keeps_all, const unsigned may_need)
{
    const Packet *packet = tile->packet;
    const FragmentState *state = packet->state;
    const TileBuffer buffer = tile->depth;
    const int sample_count = may_need & SAMPLES && tile->target->multisampled ? SAMPLE_COUNT : 1;
    const bool has_image_depths =
        may_need & GIVEN_DEPTHS && packet->shape == SHAPE_IMAGE && packet->rectangles->depths;
    const bool has_shaders_depths =
        may_need & WRITTEN_DEPTHS ||
        (may_need & GIVEN_DEPTHS && state->program && state->program->gives_depth);
    DepthStorage storage = depth_storage(state);
    storage.is_float &= (may_need & FLOAT_DEPTHS) != 0;
    const float sample_scale = packet->covers_samples ? 1.0f / 256 : 0;
    const Ints ties_pass = splat_int(may_need & FORESEES || state->depth_comparison & PASS_EQUAL);
    const Ints less_passes =
        splat_int(-(may_need & FORESEES || state->depth_comparison & PASS_LESS));
    const Tests tests = {
        tile->depth,         tile->stencil,           {state->stencil[0], state->stencil[1]},
        packet->back_facing, state->depth_comparison, state->tests_depth,
        state->writes_depth};
    PacketRow own[ROW_DEPTH + PLANE_ROWS];
    if (may_need & OWN)
        spread_rows(tile, place_lane(blocks.places[0]), ROW_DEPTH, ROW_DEPTH + PLANE_ROWS, own);
    Coverage emptied = 0; /* its top bit says whether any block is */
    for (ptrdiff_t i = 0; i < blocks.count; i++) {
        Place place = blocks.places[i];
        Coverage coverage = blocks.coverage[i], passed = 0;
        Fragments centre =
            may_need & OWN ? own_fragments_at(own, place) : fragments_at(tile, packet, place);
        for (int sample = 0; sample < sample_count; sample++) {
            Fragments at = centre;
            if (may_need & SAMPLES) {
                at.dx += (float)sample_offsets[sample][0] * sample_scale;
                at.dy += (float)sample_offsets[sample][1] * sample_scale;
            }
            Ints depth =
                has_shaders_depths ? tile->given_depths[i]
                : has_image_depths
                    ? image_block(tile, packet->rectangles[place_lane(place)].depths, place)
                    : depth_at(storage, at);
            unsigned lanes = sample_lanes(coverage, sample);
            if (may_need & (ANY_DEPTH_TEST | STENCIL)) {
                lanes = test_sample(&tests, place, sample, depth, lanes,
                                    may_need & STENCIL && state->tests_stencil);
            } else if (may_need & ONLY_LOOKS) {
                Ints stored = load_block(block_address(buffer, place, sample), buffer.stride);
                lanes &= negative_lanes((depth - stored - ties_pass) &
                                        ((stored - depth - 1) | less_passes));
            } else {
                uint32_t *pixels = block_address(buffer, place, sample);
                Ints stored = load_block(pixels, buffer.stride);
                Mask nearer = mask_of(lanes) & less_int(depth, stored + ties_pass);
                store_block(pixels, buffer.stride, choose_int(nearer, depth, stored));
                lanes = lanes_of(nearer);
            }
            passed |= (Coverage)lanes << sample * COVERAGE_SAMPLE_SHIFT;
        }
        blocks.coverage[i] = passed;
        emptied |= may_need & SAMPLES ? -(Coverage)!passed : passed - 1;
    }
    return keeps_all || !(emptied >> 63) ? blocks.count : drop_empty_blocks(tile, blocks);
}

typedef int TestLoop(Tile *tile, Blocks blocks, bool keeps_all);

#define TEST_LOOP(name, may_need)                                                                  \
    static int name(Tile *tile, Blocks blocks, bool keeps_all)                                     \
    {                                                                                              \
        return test_blocks(tile, blocks, keeps_all, may_need);                                     \
    }

/* The common tests are compiled for a single primitive too. */
#define TEST_LOOPS(name, may_need)                                                                 \
    static int name(Tile *tile, Blocks blocks, bool keeps_all)                                     \
    {                                                                                              \
        return blocks.arrangement == OWN_BLOCKS                                                    \
                   ? test_blocks(tile, blocks, keeps_all, (may_need) | OWN)                        \
                   : test_blocks(tile, blocks, keeps_all, may_need);                               \
    }

TEST_LOOPS(test_nearer, 0)
TEST_LOOPS(test_without_writing, ONLY_LOOKS)
TEST_LOOPS(foresee_depth_test, ONLY_LOOKS | FORESEES | FLOAT_DEPTHS)
TEST_LOOP(test_nearer_written_depths, WRITTEN_DEPTHS)
TEST_LOOP(test_any_depth, ANY_DEPTH_TEST)
TEST_LOOPS(test_with_stencil, ANY_DEPTH_TEST | STENCIL)
TEST_LOOPS(test_nearer_samples, SAMPLES)
TEST_LOOP(test_any_float_depth, ANY_DEPTH_TEST | FLOAT_DEPTHS)
TEST_LOOP(test_everything, EVERYTHING)

static TestLoop *const fast_paths[EVERYTHING + 1] = {
    [0] = test_nearer,
    [ANY_DEPTH_TEST] = test_any_depth,
    [STENCIL] = test_with_stencil,
    [ANY_DEPTH_TEST | STENCIL] = test_with_stencil,
    [SAMPLES] = test_nearer_samples,
    [FLOAT_DEPTHS] = test_any_float_depth,
    [ANY_DEPTH_TEST | FLOAT_DEPTHS] = test_any_float_depth,
};

int test_stencil_and_depth(Tile *tile, Blocks blocks, bool keeps_all)
{
    const FragmentState *state = tile->packet->state;
    bool is_nearer = state->writes_depth && (state->depth_comparison & ~PASS_EQUAL) == PASS_LESS;
    bool is_given =
        tile->packet->shape == SHAPE_IMAGE || (state->program && state->program->gives_depth);
    unsigned needs = (is_nearer ? 0 : ANY_DEPTH_TEST) | (state->tests_stencil ? STENCIL : 0) |
                     (tile->target->multisampled ? SAMPLES : 0) | (is_given ? GIVEN_DEPTHS : 0) |
                     (state->has_float_depth ? FLOAT_DEPTHS : 0);
    bool only_looks = needs == ANY_DEPTH_TEST && !(state->depth_comparison & PASS_GREATER) &&
                      (!state->writes_depth || !(state->depth_comparison & PASS_LESS));
    bool is_written = needs == GIVEN_DEPTHS && state->program && state->program->gives_depth;
    TestLoop *loop = state->avoids_fast_paths ? NULL
                     : only_looks             ? test_without_writing
                     : is_written             ? test_nearer_written_depths
                                              : fast_paths[needs];
    return (loop ? loop : test_everything)(tile, blocks, keeps_all);
}

/* Whether what is hidden now will still be, when the late tests of the tile's packet come. */
static bool depth_can_be_tested_ahead(const Tile *tile)
{
    const FragmentState *state = tile->packet->state;
    return state->tests_depth && !state->tests_stencil &&
           !(state->depth_comparison & PASS_GREATER) &&
           !(state->program && state->program->gives_depth) && !tile->target->multisampled &&
           tile->packet->shape != SHAPE_IMAGE && !state->observer && !state->avoids_fast_paths;
}

int drop_hidden_blocks(Tile *tile, Blocks blocks)
{
    if (blocks.count == 0 || !depth_can_be_tested_ahead(tile))
        return blocks.count;
    return foresee_depth_test(tile, blocks, false);
}
