# What the tool links besides LLVM, as static libraries. SOURCES has Debian's source of each, and the generated code pages.
cmake_minimum_required(VERSION 3.21)
project(Libraries C CXX)

function(add_installed_library name header)
  file(GLOB sources ${ARGN})
  add_library(${name} STATIC ${sources})
  install(TARGETS ${name} DESTINATION lib)
  install(FILES ${header} DESTINATION include)
endfunction()

set(zlib "${SOURCES}/zlib")
add_installed_library(z "${zlib}/zlib.h;${zlib}/zconf.h" "${zlib}/[a-fh-z]*.c")

set(bzip2 blocksort bzlib compress crctable decompress huffman randtable)
list(TRANSFORM bzip2 REPLACE ".+" "${SOURCES}/bzip2/\\0.c")
add_installed_library(bz2 "${SOURCES}/bzip2/bzlib.h" ${bzip2})

set(zstd "${SOURCES}/libzstd/lib")
add_installed_library(zstd "${zstd}/zstd.h" "${zstd}/common/*.c" "${zstd}/*compress/*.c")
target_compile_definitions(zstd PRIVATE ZSTD_DISABLE_ASM)

# That leaves out its programs.
set(HAVE_GETOPT_LONG OFF)
add_subdirectory("${SOURCES}/xz-utils" xz EXCLUDE_FROM_ALL)
set_target_properties(liblzma PROPERTIES EXCLUDE_FROM_ALL OFF)
install(TARGETS liblzma DESTINATION lib)
install(DIRECTORY "${SOURCES}/xz-utils/src/liblzma/api/" DESTINATION include FILES_MATCHING PATTERN *.h)

add_installed_library(iconv iconv.h iconv.cpp "${SOURCES}/code-pages/code_pages.c")
target_include_directories(iconv PRIVATE "${SOURCES}/code-pages")
