include(/usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake)
set(CMAKE_CXX_FLAGS_INIT -fwasm-exceptions)

# LLVM's config-ix.cmake includes CMake's file for Linux, which calls this. Emscripten's modules leave it undefined.
function(_cmake_record_install_prefix)
endfunction()
