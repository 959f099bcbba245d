/* A compiled display list is a sequence of instructions, each followed by its operands. */
#ifndef API_LISTS_LIST_H
#define API_LISTS_LIST_H

#include "api/lists/record.h"
#include "pipeline/pipeline.h"

/* Below these, an opcode is a CommandId and its operands are the command's Args. */
enum {
    OP_ATTRIBUTE = COMMAND_COUNT, /* four floats */
    OP_MESH,                      /* MeshOperands */
    OP_BLOB,                      /* BlobOperands */
    OP_VERTEX_BLOB,               /* the same, but allowed between glBegin and glEnd */
    OP_ERROR,                     /* ErrorOperands */
    OP_OUTSIDE_BEGIN,             /* none */
};

typedef struct {
    uint16_t opcode;
    uint16_t detail; /* the Attrib, or the length of the instructions that a mesh stands for */
    uint32_t length; /* with its operands, in Instructions, which keeps those aligned */
} Instruction;

typedef struct {
    Mesh *mesh;
    unsigned modes; /* a bit for each kind of primitive in it */
} MeshOperands;

typedef struct {
    ListReplay *replay;
    void *blob;
} BlobOperands;

typedef struct {
    GLenum error;
    const char *cause;
} ErrorOperands;

typedef struct {
    size_t length;
    Instruction code[];
} List;

/* Frees what the instructions point to. */
void code_release(const Instruction *code, size_t length);

void list_release(void *list);

#endif
