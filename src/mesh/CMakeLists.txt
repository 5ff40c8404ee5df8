topleft_sources(algebra.c bounds.c camera.c clip.c normals.c pass.c render.c source.c view.c
                wires.c)
topleft_templates(background_tmpl.c batch_tmpl.c bin_tmpl.c corners_tmpl.c large_tmpl.c
                  output_tmpl.c project_tmpl.c shade_tmpl.c small_tmpl.c tile_tmpl.c)
