topleft_sources(memory.c star.c strip.c untangle.c)
topleft_templates(cells_tmpl.c levels_tmpl.c simple_tmpl.c windows_tmpl.c)
