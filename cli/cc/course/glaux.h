/* What is still used of the GLAUX library: its BMP loader and its shapes. */
#ifndef CHALKGL_GLAUX_H
#define CHALKGL_GLAUX_H
#pragma GCC system_header

#include "windows.h"

#include <GL/glut.h>

#if CHALKGL_NEEDS(AUX_RGBImageRec)
typedef struct _AUX_RGBImageRec {
    int sizeX, sizeY;
    unsigned char *data;
} AUX_RGBImageRec;

AUX_RGBImageRec *auxDIBImageLoad(const char *name) CHALKGL_FROM(bitmap_load);
#define auxDIBImageLoadA auxDIBImageLoad
AUX_RGBImageRec *auxDIBImageLoadW(const wchar_t *name) CHALKGL_FROM(bitmap_load_wide);
CHALKGL_IN_CXX(AUX_RGBImageRec *auxDIBImageLoad(const wchar_t *name)
                   CHALKGL_FROM(bitmap_load_wide);)
#endif

#define auxSolidCube glutSolidCube
#define auxWireCube glutWireCube
#define auxSolidTeapot glutSolidTeapot
#define auxWireTeapot glutWireTeapot
#define auxSolidSphere(radius) glutSolidSphere(radius, 16, 16)
#define auxWireSphere(radius) glutWireSphere(radius, 16, 16)
#define auxSolidCone(radius, height) glutSolidCone(radius, height, 16, 8)
#define auxWireCone(radius, height) glutWireCone(radius, height, 16, 8)
#define auxSolidTorus(inner, outer) glutSolidTorus(inner, outer, 8, 16)
#define auxWireTorus(inner, outer) glutWireTorus(inner, outer, 8, 16)

#endif
