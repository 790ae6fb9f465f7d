set(ESPALIER_FUZZ_SECONDS 5 CACHE STRING "How long each fuzzer runs as a test")
add_custom_target(fuzzers)

# Each run starts from the kept cases, and adds what it finds to a corpus in the build folder.
function(add_fuzzer name harness)
  if(NOT TARGET ${harness})
    add_library(${harness} OBJECT ${harness}.cpp)
    target_link_libraries(${harness} PUBLIC espalier_tablegen)
  endif()
  add_executable(fuzz_${name} Formats.cpp)
  list(JOIN ARGN " " formats)
  target_compile_definitions(fuzz_${name} PRIVATE ESPALIER_FUZZED_FORMATS="${formats}")
  target_link_libraries(fuzz_${name} PRIVATE ${harness})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME fuzz.${name}
           COMMAND fuzz_${name} -seed=1 -max_len=2048 -timeout=60 -artifact_prefix=${name}-
                   -max_total_time=${ESPALIER_FUZZ_SECONDS} ${name}
                   "${CMAKE_CURRENT_SOURCE_DIR}/cases/${name}")
endfunction()

add_fuzzer(lines ReaderFuzzer lines)
add_fuzzer(delimited ReaderFuzzer csv tsv)
add_fuzzer(json ReaderFuzzer json jsonl)
add_fuzzer(macros ReaderFuzzer def)
add_fuzzer(ucd ReaderFuzzer ucd)
add_fuzzer(po ReaderFuzzer po)
add_fuzzer(spec ReaderFuzzer esp)
add_fuzzer(enums EnumFuzzer)
add_fuzzer(gperf GperfFuzzer)
add_fuzzer(packed StoredFuzzer packed)
add_fuzzer(dictionary StoredFuzzer dictionary)
add_fuzzer(round_trip RoundTripFuzzer)
