file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(espalier_fuzzers OBJECT ${sources})
set_target_properties(espalier_fuzzers PROPERTIES UNITY_BUILD ${ESPALIER_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(espalier_fuzzers PUBLIC espalier_tablegen)
# Otherwise they are only compiled, for the warnings and the linter.
if(NOT ESPALIER_FUZZ)
  return()
endif()

set(ESPALIER_FUZZ_SECONDS 5 CACHE STRING "How long each fuzzer runs as a test")
add_executable(fuzzer)
target_link_libraries(fuzzer PRIVATE espalier_fuzzers)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

# Each run starts from the kept cases, and adds what it finds to a corpus in the build folder.
file(GLOB names CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/cases" cases/*)
foreach(name IN LISTS names)
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME fuzz.${name}
           COMMAND fuzzer -seed=1 -max_len=2048 -timeout=60 -artifact_prefix=${name}-
                   -max_total_time=${ESPALIER_FUZZ_SECONDS} ${name} "${CMAKE_CURRENT_SOURCE_DIR}/cases/${name}")
  set_tests_properties(fuzz.${name} PROPERTIES ENVIRONMENT ESPALIER_FUZZER=${name})
endforeach()
