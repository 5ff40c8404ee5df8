# Each vector operation against its scalar definition. Needs no cmocka, so that it cross-compiles.
if(NOT TARGET topleft_avx2 AND NOT TARGET topleft_neon)
  return()
endif()

# Gives a target the flags with which the library's templates are compiled for an instruction set.
function(compile_as_library target isa)
  foreach(property IN ITEMS INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS)
    set_property(TARGET ${target} PROPERTY ${property} $<TARGET_PROPERTY:topleft_${isa},${property}>)
  endforeach()
  target_include_directories(${target} PRIVATE ..)
endfunction()

add_executable(test_simd test_simd.c operands.c)
compile_as_library(test_simd scalar)
target_link_libraries(test_simd PRIVATE topleft m)

foreach(isa IN ITEMS scalar neon avx2 avx512)
  if(NOT TARGET topleft_${isa})
    continue()
  endif()
  add_library(simd_operations_${isa} OBJECT operations_tmpl.c)
  compile_as_library(simd_operations_${isa} ${isa})
  target_link_libraries(test_simd PRIVATE simd_operations_${isa})
  if(NOT isa STREQUAL "scalar")
    add_test(NAME simd_${isa} COMMAND test_simd ${isa})
    set_tests_properties(simd_${isa} PROPERTIES SKIP_RETURN_CODE 77)
  endif()
endforeach()
