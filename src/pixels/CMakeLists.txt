topleft_sources(painter.c surface.c values.c writers.c)
if(NOT TOPLEFT_INTEGER_ONLY)
  topleft_templates(writers_tmpl.c)
endif()
