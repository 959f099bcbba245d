/* Filling a mesh. */
#include "mesh.h"

#include <stdlib.h>

bool mesh_reserve(Mesh *mesh, double vertices, double primitives)
{
    double indices = primitives * (mesh->style == SOLID ? 3 : 2);
    /* At worst every segment is a path of its own. */
    double path_words = mesh->style == SOLID ? 0 : primitives * 3;
    double bytes = vertices * sizeof(MeshVertex) + (indices + path_words) * sizeof(uint32_t);
    mesh->bytes = bytes > LARGEST_MESH_BYTES ? SIZE_MAX : (size_t)bytes;
    mesh->vertices = mesh->bytes == SIZE_MAX ? NULL : malloc(mesh->bytes);
    if (!mesh->vertices)
        return false;
    mesh->indices = (uint32_t *)(mesh->vertices + (size_t)vertices);
    mesh->paths = mesh->indices + (size_t)indices;
    return true;
}

void mesh_free(Mesh *mesh)
{
    free(mesh->vertices);
    *mesh = (Mesh){0};
}

void mesh_add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    if (a == b || b == c || c == a)
        return;
    uint32_t *triangle = mesh->indices + mesh->index_count;
    triangle[0] = a;
    triangle[1] = b;
    triangle[2] = c;
    mesh->index_count += 3;
}

void mesh_add_path(Mesh *mesh, uint32_t first, uint32_t step, uint32_t count)
{
    mesh->open_path = mesh->path_words;
    mesh->paths[mesh->path_words++] = 1;
    mesh->paths[mesh->path_words++] = first;
    mesh_extend_path(mesh, first + step, step, count - 1);
}

void mesh_extend_path(Mesh *mesh, uint32_t first, uint32_t step, uint32_t count)
{
    for (uint32_t i = 0, vertex = first; i < count; i++, vertex += step) {
        mesh->indices[mesh->index_count++] = mesh->paths[mesh->path_words - 1];
        mesh->indices[mesh->index_count++] = vertex;
        mesh->paths[mesh->path_words++] = vertex;
    }
    mesh->paths[mesh->open_path] += count;
}

void mesh_add_loop(Mesh *mesh, uint32_t first, uint32_t step, uint32_t count)
{
    mesh_add_path(mesh, first, step, count);
    mesh_extend_path(mesh, first, 0, 1);
}
