/* Heckbert's median cut, over a histogram with six bits a component. */
#include "palette.h"

#include "support.h"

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

int palette_reduce(const uint32_t *pixels, size_t count, uint32_t *palette, uint8_t *indices)
{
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
    for (size_t i = 0; i < count; i++)
        indices[i] = (uint8_t)of_cell[cell_of(pixels[i])];
    free(bins);
    free(of_cell);
    return colours;
}
