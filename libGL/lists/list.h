#ifndef LISTS_LIST_H
#define LISTS_LIST_H

#include "state/context.h"

void list_release(void *list);
void list_abandon(Context *ctx);

#endif
