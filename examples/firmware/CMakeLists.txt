# A project of its own, built for a board with avr.cmake or cortex-m.cmake; see docs/embedded.md.
cmake_minimum_required(VERSION 3.21)
project(firmware CXX)

if(NOT TARGET Espalier::runtime)
  file(REAL_PATH . here)
  add_subdirectory("${here}/../.." espalier)
endif()

add_executable(firmware firmware.cpp)
target_compile_options(firmware PRIVATE -Os -ffunction-sections -fdata-sections)
target_link_options(firmware PRIVATE LINKER:--gc-sections)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL "avr")
  set(cpu avr)
  target_sources(firmware PRIVATE board_avr.cpp)
elseif(CMAKE_SYSTEM_PROCESSOR STREQUAL "cortex-m")
  set(cpu cortex-m)
  target_sources(firmware PRIVATE board_cortex_m.cpp memory.cpp)
  target_link_libraries(firmware PRIVATE -nostdlib "-T${CMAKE_CURRENT_SOURCE_DIR}/cortex-m.ld" gcc)
else()
  set(cpu x86-64)
  target_sources(firmware PRIVATE board_hosted.cpp)
endif()

espalier_add_table(firmware NAME commands INPUT commands.txt KIND symbols OPS find IGNORE_CASE
                   OPTIMIZE size TARGET ${cpu})
espalier_add_table(firmware NAME replies INPUT replies.txt KIND list OPS get OPTIMIZE size TARGET ${cpu})
