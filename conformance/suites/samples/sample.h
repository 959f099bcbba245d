/* Define SAMPLE as a sample's file name and include this, to test the sample's own functions. */
#include "checks.h"

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
static int sample_main(int argc, char **argv);
#define main sample_main
#include SAMPLE // NOLINT(bugprone-suspicious-include)
#undef main
#pragma GCC diagnostic pop
