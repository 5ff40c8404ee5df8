/* One pass over the scene: its memory, and the sharing of its stages among threads. */
#ifndef TL_MESH_PASS_H
#define TL_MESH_PASS_H

#include "base/context.h"
#include "mesh/stages.h"

/* What a scene adds up to. */
typedef struct tli_scene_size {
    size_t placements, vertex_groups, triangle_groups, seam_table;
} tli_scene_size;

typedef struct tli_pass {
    const tl_context *context;
    const tli_mesh_stages *stages;
    tli_scene_size size;
    tli_scene_view view;
    tli_region region;
    int worker_count;
    tli_worker *workers;
    tli_task *tasks;
    uint32_t *seam_table;
    bool scanned; /* every triangle has been looked at once */
    size_t skipped;
} tli_pass;

/* Plans to draw the planes of `frame`, which is checked. Returns the bytes of scratch needed. */
size_t tli_plan_pass(tli_pass *pass, const tl_context *context, const tli_scene_view *view,
                     const tli_scene_size *size, const tl_frame *frame, int32_t supersampling);

/* Fails only for an index out of range, and then before it writes to the frame. */
tl_status tli_run_pass(tli_pass *pass, const tl_scene *scene, void *scratch);

#endif
