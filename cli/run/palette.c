/* Heckbert's median cut, over a histogram with six bits a component, and Bayer's dither. */
#include "palette.h"

#include "common/support.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { RGB_MASK = 0xffffff, CELL_BITS = 6, CELLS = 1 << 3 * CELL_BITS, TABLE_SIZE = 1024 };

typedef struct {
    uint32_t cell;
    uint64_t pixels, sums[3];
} Bin;

typedef struct {
    Bin *bins;
    size_t count;
    uint32_t mean;
    int widest_axis;
    double error; /* the sum of squared distances from the mean along that axis */
    int spread;   /* how wide it would be there, if its pixels were spread evenly */
} Box;

/* Gives 0 when there are too many colours. */
static int keep_exactly(const uint32_t *pixels, size_t count, uint32_t *palette, uint8_t *indices)
{
    int16_t table[TABLE_SIZE];
    memset(table, -1, sizeof table);
    int colours = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t colour = pixels[i] & RGB_MASK, slot = (colour * 2654435761U >> 16) % TABLE_SIZE;
        while (table[slot] >= 0 && palette[table[slot]] != colour)
            slot = (slot + 1) % TABLE_SIZE;
        if (table[slot] < 0) {
            if (colours == PALETTE_LIMIT)
                return 0;
            palette[colours] = colour;
            table[slot] = (int16_t)colours++;
        }
        indices[i] = (uint8_t)table[slot];
    }
    return colours;
}

static uint32_t cell_of(uint32_t colour)
{
    return (colour >> 6 & 0x3f000) | (colour >> 4 & 0xfc0) | (colour >> 2 & 0x3f);
}

static double bin_value(const Bin *bin, int axis)
{
    return (double)bin->sums[axis] / (double)bin->pixels;
}

static Box measure_box(Bin *bins, size_t count)
{
    Box box = {.bins = bins, .count = count};
    for (int axis = 0; axis < 3; axis++) {
        double pixels = 0, sum = 0, squares = 0;
        for (size_t i = 0; i < count; i++) {
            pixels += (double)bins[i].pixels;
            sum += (double)bins[i].sums[axis];
            squares += (double)bins[i].sums[axis] * bin_value(&bins[i], axis);
        }
        box.mean |= (uint32_t)(sum / pixels + 1.0 / 2) << 8 * axis;
        double error = squares - sum * sum / pixels;
        if (count > 1 && error > box.error) {
            box.error = error;
            box.widest_axis = axis;
            box.spread = (int)sqrt(12 * error / pixels);
        }
    }
    return box;
}

/* Cuts at the mean of the widest axis; the box keeps one side, and the other is returned. */
static Box split_box(Box *box)
{
    int axis = box->widest_axis;
    double cut = box->mean >> 8 * axis & 0xff;
    size_t low = 0;
    for (size_t i = 0; i < box->count; i++) {
        if (bin_value(&box->bins[i], axis) <= cut) {
            Bin moved = box->bins[i];
            box->bins[i] = box->bins[low];
            box->bins[low++] = moved;
        }
    }
    if (low == 0 || low == box->count)
        low = box->count / 2;
    Box high = measure_box(box->bins + low, box->count - low);
    *box = measure_box(box->bins, low);
    return high;
}

/* `of_cell` is left holding each cell's bin, counting from 1. */
static Bin *count_colours(const uint32_t *pixels, size_t count, uint32_t *of_cell, size_t *used)
{
    Bin *bins = NULL;
    *used = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t cell = cell_of(pixels[i]);
        if (!bins || !of_cell[cell]) {
            bins = array_grow(bins, *used, sizeof *bins);
            bins[*used].cell = cell;
            of_cell[cell] = ++*used;
        }
        Bin *bin = &bins[of_cell[cell] - 1];
        bin->pixels++;
        for (int axis = 0; axis < 3; axis++)
            bin->sums[axis] += pixels[i] >> 8 * axis & 0xff;
    }
    return bins;
}

static int nearest_colour(uint32_t colour, const uint32_t *palette, int colours)
{
    int nearest = 0, least = INT_MAX;
    for (int i = 0; i < colours; i++) {
        int distance = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int step = (int)(colour >> shift & 0xff) - (int)(palette[i] >> shift & 0xff);
            distance += step * step;
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static uint32_t dither(uint32_t colour, int spread, size_t x, size_t y)
{
    static const int8_t bayer[4][4] = {
        {-15, 1, -11, 5}, {9, -7, 13, -3}, {-9, 7, -13, 3}, {15, -1, 11, -5}};
    int offset = bayer[y % 4][x % 4] * spread / 32;
    uint32_t moved = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int value = (int)(colour >> shift & 0xff) + offset;
        moved |= (uint32_t)(value < 0 ? 0 : value > 0xff ? 0xff : value) << shift;
    }
    return moved;
}

int palette_reduce(const uint32_t *pixels, size_t width, size_t height, uint32_t *palette,
                   uint8_t *indices)
{
    size_t count = width * height;
    int colours = keep_exactly(pixels, count, palette, indices);
    if (colours > 0 || count == 0)
        return colours;

    uint32_t *of_cell = must_allocate(CELLS, sizeof *of_cell);
    size_t used;
    Bin *bins = count_colours(pixels, count, of_cell, &used);
    Box boxes[PALETTE_LIMIT] = {measure_box(bins, used)};
    for (colours = 1; colours < PALETTE_LIMIT; colours++) {
        Box *worst = boxes;
        for (int i = 1; i < colours; i++)
            worst = boxes[i].error > worst->error ? &boxes[i] : worst;
        if (worst->error <= 0)
            break;
        boxes[colours] = split_box(worst);
    }
    for (int i = 0; i < colours; i++) {
        palette[i] = boxes[i].mean;
        for (size_t bin = 0; bin < boxes[i].count; bin++)
            of_cell[boxes[i].bins[bin].cell] = i;
    }

    /* A flat colour is its box's mean, or near it, and is left flat. */
    uint16_t *nearest = must_allocate(CELLS, sizeof *nearest); /* counting from 1, once known */
    for (size_t i = 0; i < count; i++) {
        uint32_t own = cell_of(pixels[i]);
        const Box *box = &boxes[of_cell[own]];
        uint32_t colour = dither(pixels[i], box->spread, i % width, i / width),
                 cell = cell_of(colour);
        bool stays = cell == own || cell_of(box->mean) == own;
        if (!stays && !nearest[cell])
            nearest[cell] = 1 + nearest_colour(colour, palette, colours);
        indices[i] = (uint8_t)(stays ? (int)of_cell[own] : nearest[cell] - 1);
    }
    free(nearest);
    free(bins);
    free(of_cell);
    return colours;
}
