/* System headers that take GCC longer to parse than most kernel files take to compile. The build
 * precompiles this for each instruction set; no file depends on it. */
#include <GL/gl.h>
#ifdef __AVX2__
#include <immintrin.h>
#endif
