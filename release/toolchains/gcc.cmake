# One of Debian's GCCs, for a program that loads no library but the system's own.
macro(use_gcc triple variant)
  set(CMAKE_C_COMPILER ${triple}-gcc${variant})
  set(CMAKE_CXX_COMPILER ${triple}-g++${variant})
  set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -s -Wl,--gc-sections")
endmacro()
