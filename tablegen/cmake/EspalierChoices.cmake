# What espalier_add_table takes for KIND and OPS, read from the tool's own lists. Install.cmake writes the result out, as
# an installed package has no source.
function(_espalier_read_choices property source pattern)
  file(READ "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../${source}" text)
  string(REGEX MATCHALL "${pattern}" choices "${text}")
  list(TRANSFORM choices REPLACE "${pattern}" "\\1")
  set_property(GLOBAL PROPERTY ${property} ${choices})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../${source}")
endfunction()

_espalier_read_choices(ESPALIER_KINDS kinds/Kind.cpp "X\\(([a-z]+)\\)")
_espalier_read_choices(ESPALIER_OPERATIONS table/Operations.cpp "Name = \"([a-z_-]+)\"")
