topleft_sources(angles.c arcs.c builder.c circle.c contour.c dash.c flatten.c outline.c stroke.c
                stroker.c stroker_curves.c svg.c)
