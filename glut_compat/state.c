#include <GL/freeglut.h>
