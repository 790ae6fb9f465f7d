# espalier_add_table(<target> NAME <name> INPUT <file>...
#                    [KIND <kind>] [OPS <op>...] [OPTIMIZE size|balanced|speed] [METHOD <name>]
#                    [TYPE <type>] [COLUMNS <column>...] [FORMAT <format>] [ENUM <name>]
#                    [NAMESPACE <a::b>] [BUDGET <bytes>] [COMMENT <text>] [DEFINES <name>...]
#                    [IGNORE_CASE] [KEEP_SPACES] [ESCAPES] [NO_HEADER] [OPTIONS <flag>...])
#
# Compiles the inputs into <name>.h and <name>.cpp at build time, and adds them and the runtime to
# <target>. OPTIONS are passed to `espalier build` as they are.

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

function(_espalier_check_choice keyword value)
  if(NOT value IN_LIST ARGN)
    list(JOIN ARGN ", " choices)
    message(FATAL_ERROR "espalier_add_table: ${keyword} '${value}' is not one of: ${choices}")
  endif()
endfunction()

function(espalier_add_table target)
  set(switches IGNORE_CASE KEEP_SPACES ESCAPES NO_HEADER)
  set(values NAME KIND TYPE FORMAT ENUM OPTIMIZE METHOD NAMESPACE BUDGET COMMENT)
  cmake_parse_arguments(PARSE_ARGV 1 arg "${switches}" "${values}" "INPUT;OPS;COLUMNS;DEFINES;OPTIONS")

  if(NOT TARGET "${target}")
    message(FATAL_ERROR "espalier_add_table: '${target}' is not a target; create it first")
  endif()
  get_target_property(target_folder "${target}" SOURCE_DIR)
  if(NOT target_folder STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    message(FATAL_ERROR "espalier_add_table: call it in the folder that creates '${target}'")
  endif()
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "espalier_add_table: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "espalier_add_table: no value after ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  if(NOT DEFINED arg_NAME OR NOT DEFINED arg_INPUT)
    message(FATAL_ERROR "espalier_add_table: NAME and INPUT are required")
  endif()
  if(NOT arg_NAME MATCHES "^[A-Za-z_][A-Za-z0-9_]*$")
    message(FATAL_ERROR "espalier_add_table: NAME '${arg_NAME}' is not a C++ identifier")
  endif()
  if(DEFINED arg_KIND)
    _espalier_check_choice(KIND "${arg_KIND}" set multiset symbols list map filter catalog)
  endif()
  if(DEFINED arg_OPTIMIZE)
    _espalier_check_choice(OPTIMIZE "${arg_OPTIMIZE}" size balanced speed)
  endif()

  set(flags --quiet)
  if(DEFINED arg_OPS)
    string(REPLACE "," ";" ops "${arg_OPS}")
    foreach(op IN LISTS ops)
      _espalier_check_choice(OPS "${op}" contains find count get write each sorted prefix suffix
                             lookup may_contain translate names)
    endforeach()
    list(JOIN ops "," ops)
    list(APPEND flags "--ops=${ops}")
  endif()
  if(DEFINED arg_COLUMNS)
    list(JOIN arg_COLUMNS "," columns)
    list(APPEND flags "--columns=${columns}")
  endif()
  list(TRANSFORM arg_DEFINES PREPEND -D)
  list(APPEND flags ${arg_DEFINES})
  # A spec names its own tables, so there NAME only names the files.
  if(arg_INPUT MATCHES "\\.esp$")
    list(REMOVE_ITEM values NAME)
  endif()
  foreach(keyword IN LISTS values switches)
    string(TOLOWER "--${keyword}" flag)
    string(REPLACE "_" "-" flag "${flag}")
    if(keyword IN_LIST values AND DEFINED arg_${keyword})
      string(REPLACE ";" "$<SEMICOLON>" value "${arg_${keyword}}")
      list(APPEND flags "${flag}=${value}")
    elseif(arg_${keyword})
      list(APPEND flags "${flag}")
    endif()
  endforeach()

  set(inputs "")
  foreach(input IN LISTS arg_INPUT)
    get_filename_component(input "${input}" ABSOLUTE)
    list(APPEND inputs "${input}")
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.espalier")
  set(stem "${folder}/${arg_NAME}")
  # Unchanged outputs keep their times. Ninja notices that; Make would run the rule for ever after.
  set(touch "")
  if(NOT CMAKE_GENERATOR MATCHES "Ninja")
    set(touch COMMAND "${CMAKE_COMMAND}" -E touch "${stem}.cpp")
  endif()
  add_custom_command(
    OUTPUT "${stem}.cpp" "${stem}.h"
    COMMAND Espalier::espalier build ${inputs} -o "${stem}" --depfile "${stem}.d" ${flags}
            ${arg_OPTIONS}
    ${touch}
    DEPENDS Espalier::espalier ${inputs}
    DEPFILE "${stem}.d"
    COMMENT "Compiling table ${arg_NAME}"
    VERBATIM)
  target_sources("${target}" PRIVATE "${stem}.h" "${stem}.cpp")
  target_include_directories("${target}" PUBLIC "$<BUILD_INTERFACE:${folder}>")
  # Set as properties, which suits either signature of the caller's target_link_libraries.
  set_property(TARGET "${target}" APPEND PROPERTY LINK_LIBRARIES Espalier::runtime)
  set_property(TARGET "${target}" APPEND PROPERTY INTERFACE_LINK_LIBRARIES Espalier::runtime)
endfunction()

cmake_policy(POP)
