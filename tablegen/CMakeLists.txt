# LLVM's package runs C checks while it looks for its own dependencies.
enable_language(C)
if(NOT LLVM_DIR)
  find_program(ESPALIER_LLVM_CONFIG NAMES llvm-config llvm-config-14 llvm-config-15 llvm-config-16
                                          llvm-config-19 llvm-config-22)
  if(ESPALIER_LLVM_CONFIG)
    execute_process(COMMAND "${ESPALIER_LLVM_CONFIG}" --cmakedir OUTPUT_VARIABLE llvm_hint
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
  endif()
endif()
find_package(LLVM CONFIG HINTS "${llvm_hint}")
find_program(ESPALIER_RE2C re2c)
if(NOT LLVM_FOUND OR LLVM_VERSION_MAJOR LESS 14 OR NOT ESPALIER_RE2C)
  message(FATAL_ERROR "Building espalier needs LLVM 14 or later and re2c (on Debian, llvm-14-dev and "
                      "re2c). Install them, or set LLVM_DIR to LLVM's lib/cmake/llvm, or set "
                      "ESPALIER_EXECUTABLE to an espalier that is already built.")
endif()
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
list(REMOVE_ITEM sources driver/Main.cpp)

# Each folder is compiled as one file, since parsing LLVM's headers takes most of the time.
foreach(source IN LISTS sources)
  get_filename_component(folder "${source}" DIRECTORY)
  string(MAKE_C_IDENTIFIER "${folder}" group)
  if(ESPALIER_FEW_UNITS)
    string(REGEX MATCH "^(input|kinds|methods)" group "${folder}")
    set(group "all_${group}")
  endif()
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
endforeach()
# The macros of windows.h would reach the files after it.
if(WIN32)
  set_source_files_properties(driver/Startup.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
# Clang rejects LLVM 14's JSON.h as C++20.
set_source_files_properties(report/JsonReport.cpp PROPERTIES COMPILE_OPTIONS $<IF:$<BOOL:${MSVC}>,/std:c++17,-std=c++17>)

file(GLOB_RECURSE lexers CONFIGURE_DEPENDS *.re)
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
  string(REGEX REPLACE ".*/([a-z]+)/[^/]*$" "lexers_\\1" group "${lexer}")
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp" PROPERTIES UNITY_GROUP "${group}")
endforeach()

set(runtime "${PROJECT_SOURCE_DIR}/runtime/include/espalier")
file(GLOB runtime_headers CONFIGURE_DEPENDS "${runtime}/*.h")
add_custom_command(
  OUTPUT RuntimeHeaders.inc
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${runtime}" -DOUTPUT=RuntimeHeaders.inc
          -P "${CMAKE_CURRENT_SOURCE_DIR}/emit/EmbedRuntime.cmake"
  DEPENDS ${runtime_headers} emit/EmbedRuntime.cmake
  VERBATIM)

add_library(espalier_tablegen STATIC ${sources} RuntimeHeaders.inc)
set_target_properties(espalier_tablegen PROPERTIES UNITY_BUILD ${ESPALIER_UNITY} UNITY_BUILD_MODE GROUP)
target_compile_features(espalier_tablegen PUBLIC cxx_std_20)
target_include_directories(espalier_tablegen PUBLIC . PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_include_directories(espalier_tablegen SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS})
target_compile_definitions(espalier_tablegen PRIVATE ESPALIER_VERSION="${PROJECT_VERSION}"
                           ESPALIER_LIBRARY_ARCHITECTURE="${CMAKE_LIBRARY_ARCHITECTURE}")
# GCC 12 reports overlapping copies inside std::string where there are none (its bug 105329),
# and unset values inside LLVM's formatv.
target_compile_options(espalier_tablegen PUBLIC ${ESPALIER_WARNINGS}
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict$<SEMICOLON>-Wno-maybe-uninitialized>
                       $<$<NOT:$<BOOL:${LLVM_ENABLE_RTTI}>>:$<IF:$<BOOL:${MSVC}>,/GR-,-fno-rtti>>)
# Tests run with assertions, also in a release build.
if(ESPALIER_TESTS OR ESPALIER_FUZZ)
  target_compile_options(espalier_tablegen PUBLIC -UNDEBUG)
endif()
target_link_libraries(espalier_tablegen PUBLIC Espalier::runtime LLVMSupport Threads::Threads)
# Debian's LLVMSupport names libraries, such as Z3, that nothing here calls.
target_link_options(espalier_tablegen PUBLIC $<$<PLATFORM_ID:Linux>:LINKER:--as-needed>)

option(ESPALIER_WITH_ICONV "Read every encoding that iconv knows, if it is installed" ON)
find_package(Iconv QUIET)
if(ESPALIER_WITH_ICONV AND Iconv_FOUND)
  target_compile_definitions(espalier_tablegen PRIVATE ESPALIER_WITH_ICONV=1)
  target_link_libraries(espalier_tablegen PRIVATE Iconv::Iconv)
endif()

foreach(method zlib bzip2 xz zstd)
  string(TOUPPER "ESPALIER_WITH_${method}" switch)
  option(${switch} "Offer ${method} for blobs and packed files, if it is installed" ON)
  _espalier_find_library(${method})
  if(${switch} AND TARGET Espalier::${method})
    target_compile_definitions(espalier_tablegen PRIVATE ${switch}=1)
    target_link_libraries(espalier_tablegen PRIVATE Espalier::${method})
  endif()
endforeach()

add_executable(espalier driver/Main.cpp)
add_executable(Espalier::espalier ALIAS espalier)
target_link_libraries(espalier PRIVATE espalier_tablegen)
set_target_properties(espalier PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
# The limits on nesting count on the stack that Linux gives.
set(stack_bytes 8388608)
if(MSVC)
  target_link_options(espalier PRIVATE /STACK:${stack_bytes})
elseif(WIN32)
  target_link_options(espalier PRIVATE LINKER:--stack,${stack_bytes})
elseif(EMSCRIPTEN)
  # One module for Node.js and for a browser's worker. Each of those connects the files itself; nodefs.js only brings ERRNO_CODES.
  target_link_options(espalier PRIVATE -sTOTAL_STACK=${stack_bytes} -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sMODULARIZE
                      -sEXPORT_NAME=createEspalier -sENVIRONMENT=worker,node -sINVOKE_RUN=0 -sEXIT_RUNTIME -sDYNAMIC_EXECUTION=0
                      -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0
                      -sEXPORTED_FUNCTIONS=_main,_umask -sEXPORTED_RUNTIME_METHODS=callMain,ENV,ERRNO_CODES,FS,PATH
                      -lnodefs.js)
endif()

if(ESPALIER_INSTALL)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/manuals")
  add_custom_command(
    TARGET espalier POST_BUILD
    COMMAND espalier help --man > espalier.1
    COMMAND espalier help --bash > espalier
    COMMAND espalier help --zsh > _espalier
    WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/manuals")
endif()
