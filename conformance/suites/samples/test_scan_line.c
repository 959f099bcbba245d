#define SAMPLE "scan_line.c"
#include "sample.h"

static void scan_all_rows(const Orbit *orbit)
{
    observer = *orbit;
    scan(viewport().height - 1);
}

TEST(scan_lines_give_the_depth_buffers_picture)
{
    assert_agrees_with_depth_buffer(scan_all_rows);
}
