add_library(cli_fill STATIC
    batcher.c command.c coverage.c grid.c job.c numbers.c palette.c parts.c preview.c raster.c
    sheet.c values.c)
target_link_libraries(cli_fill PUBLIC cli_support formats_images formats_shapes)
