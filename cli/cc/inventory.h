/* --inventory: what a build read, and where its program should start. */
#ifndef INVENTORY_H
#define INVENTORY_H

#include "arguments.h"
#include "project.h"

/* Writes the folder to start in, then each source and local header, with a NUL after each. */
bool inventory_write(const Arguments *arguments, const Project *project, Problem *problem);

#endif
