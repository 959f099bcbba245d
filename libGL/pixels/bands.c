#include "pixels/bands.h"

#include "work/workers.h"

/* A band is worth several times the cost of waking a thread. */
enum { BAND_COST = 256 << 10, FEWEST_BANDS = 4 };

typedef struct {
    BandWork *work;
    const void *job;
    int rows, band_rows;
} Bands;

static void run_band(void *owner, unsigned task, int thread, void *workspace)
{
    (void)thread, (void)workspace;
    const Bands *bands = owner;
    int first = (int)task * bands->band_rows;
    bands->work(bands->job, first, first + min_int(bands->band_rows, bands->rows - first));
}

void bands_run(BandWork *work, const void *job, int rows, int alignment, size_t row_cost)
{
    int band_rows = row_cost ? (int)round_up(BAND_COST / row_cost + 1, alignment) : rows;
    if (rows <= 0 || rows / band_rows < FEWEST_BANDS || workers_thread_count() == 1) {
        work(job, 0, rows);
        return;
    }
    int count = (rows - 1) / band_rows + 1;
    Bands bands = {work, job, rows, band_rows};
    TaskQueue own_queue = {0}, *queue = tasks_open(run_band, &bands, &own_queue);
    tasks_post(queue, count);
    workers_wake(count / 2);
    tasks_finish(queue, NULL);
    tasks_close(queue);
}
