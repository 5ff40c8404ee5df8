topleft_sources(cache.c crossings.c crowd.c memory.c star.c strip.c untangle.c)
topleft_templates(arrange_tmpl.c cells_tmpl.c levels_tmpl.c windows_tmpl.c)
