topleft_sources(convex.c edge.c fill.c line.c sort.c sweep.c)
if(NOT TOPLEFT_INTEGER_ONLY)
  topleft_sources(exact.c segment.c touched.c)
  topleft_templates(bitmap_tmpl.c bundle_tmpl.c extent_tmpl.c links_tmpl.c marks_tmpl.c output_tmpl.c
                    small_tmpl.c tiles_tmpl.c)
endif()
