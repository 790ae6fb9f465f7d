find_package(GTest REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *Test.cpp)
add_executable(espalier_tests ${sources})
set_target_properties(espalier_tests PROPERTIES UNITY_BUILD ${ESPALIER_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(espalier_tests PRIVATE .)
target_link_libraries(espalier_tests PRIVATE espalier_tablegen GTest::gmock GTest::gtest_main)
# In shards, so that they run side by side.
foreach(shard RANGE 3)
  add_test(NAME unit.${shard} COMMAND espalier_tests)
  set_tests_properties(unit.${shard} PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}")
endforeach()

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^tests/(.*)/test_(.*)\\.py$" "\\1.\\2" name "${script}")
  add_test(NAME "${name}" COMMAND Python3::Interpreter -B -m unittest "${script}"
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties("${name}" PROPERTIES ENVIRONMENT "ESPALIER=$<TARGET_FILE:espalier>")
endforeach()
# The longest start first, so that no core idles at the end.
set_tests_properties(plan.footprint unit.0 unit.1 unit.2 unit.3 generated.searching generated.text PROPERTIES COST 100)

# Scripts compile these for themselves; here they get the warnings and the linter.
add_library(espalier_harnesses OBJECT bench/operations.cpp bench/race.cpp generated/oracle.cpp
            projects/compare.cpp)
target_link_libraries(espalier_harnesses PRIVATE espalier_tablegen)
add_subdirectory(fuzz)
