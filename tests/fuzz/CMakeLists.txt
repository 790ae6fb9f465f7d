set(ESPALIER_FUZZ_SECONDS 5 CACHE STRING "How long each fuzzer runs as a test")
add_custom_target(fuzzers)

# Each run starts from the kept cases, and adds what it finds to a corpus in the build folder.
function(add_fuzzer name source)
  add_executable(fuzz_${name} ${source})
  list(JOIN ARGN " " formats)
  target_compile_definitions(fuzz_${name} PRIVATE ESPALIER_FUZZED_FORMATS="${formats}")
  target_link_libraries(fuzz_${name} PRIVATE espalier_tablegen)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_test(NAME fuzz.${name}
           COMMAND fuzz_${name} -seed=1 -max_len=2048 -timeout=60 -artifact_prefix=${name}-
                   -max_total_time=${ESPALIER_FUZZ_SECONDS} ${name}
                   "${CMAKE_CURRENT_SOURCE_DIR}/cases/${name}")
endfunction()

add_fuzzer(lines ReaderFuzzer.cpp lines)
add_fuzzer(delimited ReaderFuzzer.cpp csv tsv)
add_fuzzer(json ReaderFuzzer.cpp json jsonl)
add_fuzzer(macros ReaderFuzzer.cpp def)
add_fuzzer(ucd ReaderFuzzer.cpp ucd)
add_fuzzer(po ReaderFuzzer.cpp po)
add_fuzzer(spec ReaderFuzzer.cpp esp)
add_fuzzer(enums EnumFuzzer.cpp)
add_fuzzer(gperf GperfFuzzer.cpp)
add_fuzzer(packed StoredFuzzer.cpp packed)
add_fuzzer(dictionary StoredFuzzer.cpp dictionary)
add_fuzzer(round_trip RoundTripFuzzer.cpp)
