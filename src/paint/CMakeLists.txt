topleft_sources(paint.c shading.c)
topleft_templates(shader_tmpl.c)
