# LLVM's package runs C checks while it looks for its own dependencies.
enable_language(C)
if(NOT LLVM_DIR)
  find_program(ESPALIER_LLVM_CONFIG NAMES llvm-config llvm-config-14 llvm-config-15 llvm-config-16
                                          llvm-config-19)
  if(ESPALIER_LLVM_CONFIG)
    execute_process(COMMAND "${ESPALIER_LLVM_CONFIG}" --cmakedir OUTPUT_VARIABLE llvm_hint
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
  endif()
endif()
find_package(LLVM REQUIRED CONFIG HINTS "${llvm_hint}")
if(LLVM_VERSION_MAJOR LESS 14)
  message(FATAL_ERROR "Espalier needs LLVM 14 or later; set LLVM_DIR to its lib/cmake/llvm")
endif()
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_program(ESPALIER_RE2C re2c REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/driver/Main\\.cpp$")

file(GLOB_RECURSE lexers CONFIGURE_DEPENDS input/*.re)
list(FILTER lexers EXCLUDE REGEX "/Scanner\\.re$")
foreach(lexer IN LISTS lexers)
  get_filename_component(name "${lexer}" NAME_WE)
  add_custom_command(
    OUTPUT "${name}.cpp"
    COMMAND "${ESPALIER_RE2C}" -W -Werror --no-generation-date -I "${CMAKE_CURRENT_SOURCE_DIR}/input"
            "${lexer}" -o "${name}.cpp"
    DEPENDS "${lexer}" input/Scanner.re
    VERBATIM)
  list(APPEND sources "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
endforeach()

# Clang rejects LLVM 14's JSON.h as C++20.
set_source_files_properties(report/JsonReport.cpp PROPERTIES COMPILE_OPTIONS -std=c++17)

add_library(espalier_tablegen STATIC ${sources})
target_compile_features(espalier_tablegen PUBLIC cxx_std_20)
target_include_directories(espalier_tablegen PUBLIC .)
target_include_directories(espalier_tablegen SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS})
target_compile_definitions(espalier_tablegen PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}")
# GCC 12 reports overlapping copies inside std::string where there are none (its bug 105329).
target_compile_options(espalier_tablegen PUBLIC ${ESPALIER_WARNINGS}
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                       $<$<NOT:$<BOOL:${LLVM_ENABLE_RTTI}>>:-fno-rtti>)
target_link_libraries(espalier_tablegen PUBLIC Espalier::runtime LLVMSupport Iconv::Iconv Threads::Threads)
# Debian's LLVMSupport names libraries, such as Z3, that nothing here calls.
target_link_options(espalier_tablegen PUBLIC $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)

add_executable(espalier driver/Main.cpp)
add_executable(Espalier::espalier ALIAS espalier)
target_link_libraries(espalier PRIVATE espalier_tablegen)
set_target_properties(espalier PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
