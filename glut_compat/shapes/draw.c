/* The cache of meshes, and how a mesh reaches GL. */
#include "buffer_binding.h"
#include "core.h"
#include "mesh.h"

#include <pthread.h>

enum { CACHE_ENTRIES = 64, CACHE_BYTES = 16 * MEBIBYTE };

typedef struct {
    Shape shape;
    Mesh mesh;
    uint64_t last_use; /* 0 in an empty entry */
} Entry;

static struct {
    pthread_mutex_t lock; /* programs that bring their own contexts draw from several threads */
    Entry entries[CACHE_ENTRIES];
    Entry *latest;
    size_t bytes;
    uint64_t uses;
} cache = {.lock = PTHREAD_MUTEX_INITIALIZER, .latest = cache.entries};

static bool same_shape(const Shape *a, const Shape *b)
{
    return a->size[0] == b->size[0] && a->build == b->build && a->model == b->model &&
           a->style == b->style && a->size[1] == b->size[1] && a->divisions[0] == b->divisions[0] &&
           a->divisions[1] == b->divisions[1] && a->offset[0] == b->offset[0] &&
           a->offset[1] == b->offset[1] && a->offset[2] == b->offset[2];
}

static void evict(Entry *entry)
{
    cache.bytes -= entry->mesh.bytes;
    mesh_free(&entry->mesh);
    *entry = (Entry){0};
}

static Entry *least_recently_used(bool may_be_empty)
{
    Entry *oldest = cache.latest;
    for (Entry *entry = cache.entries; entry < cache.entries + CACHE_ENTRIES; entry++)
        if (entry->last_use < oldest->last_use && (may_be_empty || entry->last_use != 0))
            oldest = entry;
    return oldest;
}

/* NULL, with the bytes that were wanted, if there is no room for the mesh. */
static Entry *find_or_build(const Shape *shape, size_t *wanted)
{
    if (same_shape(&cache.latest->shape, shape))
        return cache.latest;
    for (Entry *entry = cache.entries; entry < cache.entries + CACHE_ENTRIES; entry++)
        if (same_shape(&entry->shape, shape))
            return entry;

    Mesh mesh = {.style = shape->style};
    if (!shape->build(&mesh, shape)) {
        *wanted = mesh.bytes;
        return NULL;
    }
    Entry *entry = least_recently_used(true);
    evict(entry);
    *entry = (Entry){.shape = *shape, .mesh = mesh};
    cache.bytes += mesh.bytes;
    return entry;
}

__attribute__((destructor)) static void empty_cache(void)
{
    /* Another thread may still be drawing as the process ends. */
    if (pthread_mutex_trylock(&cache.lock) != 0)
        return;
    for (int i = 0; i < CACHE_ENTRIES; i++)
        evict(&cache.entries[i]);
    pthread_mutex_unlock(&cache.lock);
}

/* GLUT_GEOMETRY_VISUALIZE_NORMALS: a short line from each vertex, in the opposite colour. */
static void draw_normals(const Mesh *mesh)
{
    float colour[4] = {0};
    glGetFloatv(GL_CURRENT_COLOR, colour);
    glColor4f(1 - colour[0], 1 - colour[1], 1 - colour[2], colour[3]);
    glBegin(GL_LINES);
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const float *from = mesh->vertices[i].position, *along = mesh->vertices[i].normal;
        glVertex3fv(from);
        glVertex3f(from[0] + along[0] / 4, from[1] + along[1] / 4, from[2] + along[2] / 4);
    }
    glEnd();
    glColor4fv(colour);
}

static void draw_wires(const Mesh *mesh)
{
    /* A display list may be called later with the stipple on. */
    if (!glIsEnabled(GL_LINE_STIPPLE) && gl_integer(GL_LIST_INDEX) == 0) {
        glDrawElements(GL_LINES, mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
        return;
    }
    for (uint32_t at = 0; at < mesh->path_words; at += mesh->paths[at] + 1)
        glDrawElements(GL_LINE_STRIP, mesh->paths[at], GL_UNSIGNED_INT, mesh->paths + at + 1);
}

/* While its array is on, generic attribute 0 takes the place of the positions. The function is
 * looked up for the reason that unbind_buffer gives. */
static void disable_attribute_zero(void)
{
    static PFNGLDISABLEVERTEXATTRIBARRAYPROC disable;
    if (!disable)
        disable =
            (PFNGLDISABLEVERTEXATTRIBARRAYPROC)glutGetProcAddress("glDisableVertexAttribArray");
    if (disable)
        disable(0);
}

static void draw_mesh(const Mesh *mesh)
{
    if (mesh_draw_through_attributes(mesh))
        return;
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    unbind_buffer(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING);
    unbind_buffer(GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING);
    disable_attribute_zero();
    /* This also turns off the program's colour, index and edge flag arrays. */
    if (mesh->textured)
        glInterleavedArrays(GL_T2F_N3F_V3F, sizeof(MeshVertex), mesh->vertices->texcoord);
    else
        glInterleavedArrays(GL_N3F_V3F, sizeof(MeshVertex), mesh->vertices->normal);
    if (mesh->style == SOLID)
        glDrawElements(GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
    else
        draw_wires(mesh);
    glPopClientAttrib();
    if (mesh->style == SOLID && glutGet(GLUT_GEOMETRY_VISUALIZE_NORMALS))
        draw_normals(mesh);
}

void draw_shape(const Shape *shape)
{
    size_t wanted = 0;
    pthread_mutex_lock(&cache.lock);
    Entry *entry = find_or_build(shape, &wanted);
    if (entry) {
        entry->last_use = ++cache.uses;
        cache.latest = entry;
        draw_mesh(&entry->mesh);
        if (entry->mesh.bytes > CACHE_BYTES)
            evict(entry);
        while (cache.bytes > CACHE_BYTES)
            evict(least_recently_used(false));
    }
    pthread_mutex_unlock(&cache.lock);
    if (wanted == SIZE_MAX)
        report_warning("a shape of %d by %d divisions is refused: its mesh would take over %d MiB",
                       shape->divisions[0], shape->divisions[1], LARGEST_MESH_BYTES / MEBIBYTE);
    else if (!entry)
        report_warning("a shape was left out: there is no memory for its mesh of %zu bytes",
                       wanted);
}
