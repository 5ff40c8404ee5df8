/* What a wireframe needs: which edges to draw, and how far each sample is from them. */
#ifndef TL_MESH_WIRES_H
#define TL_MESH_WIRES_H

#include "mesh/record.h"
#include "mesh/view.h"

/* A seam is an edge between two triangles of one polygon, which are consecutive and share a face
 * id. view->seams has a byte for each triangle, with bit k for the edge from corner k onwards. */

/* The elements of the table that tli_find_seams needs for this mesh; 0 if it can have no seams. */
size_t tli_seam_table_size(const tl_mesh *mesh);

/* The indices must have been checked. */
void tli_find_seams(const tli_scene_view *view, uint32_t *table);

/* Sets each channel to the signed distance from one edge in samples, anchored at (x, y). */
void tli_set_wires(tli_record *record, const tli_scene_view *view, const tli_placement *placement,
                   size_t triangle, int32_t x, int32_t y);

#endif
