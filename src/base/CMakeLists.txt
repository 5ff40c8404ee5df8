topleft_sources(context.c parallel.c status.c)
if(NOT TOPLEFT_INTEGER_ONLY)
  topleft_sources(held.c)
endif()
