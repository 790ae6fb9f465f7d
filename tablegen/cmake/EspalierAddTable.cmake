# espalier_add_table(<target> NAME <name> INPUT <file>...
#                    [KIND <kind>] [OPS <op>...] [OPTIMIZE size|balanced|speed] [METHOD <name>]
#                    [TYPE <type>] [COLUMNS <column>...] [FORMAT <format>] [ENUM <name>]
#                    [NAMESPACE <a::b>] [BUDGET <bytes>] [COMMENT <text>] [DEFINES <name>...]
#                    [TARGET <cpu>] [SECTION <name>] [DICTIONARY <file or folder>]
#                    [RECORD_LENGTH <bytes>] [BLOCK_SIZE <bytes>] [C_API] [CONSTEXPR]
#                    [FROM_ENUM <a::name>] [STRIP_PREFIX <text>] [EXPORT <macro>] [INCLUDES <header>...]
#                    [IGNORE_CASE] [KEEP_SPACES] [ESCAPES] [NO_HEADER] [OPTIONS <flag>...])
#
# Compiles the inputs into <name>.h and <name>.cpp at build time, and adds them and the runtime to
# <target>. OPTIONS are passed to `espalier build` as they are.

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

include("${CMAKE_CURRENT_LIST_DIR}/EspalierChoices.cmake")

function(_espalier_check_choice keyword value)
  if(NOT value IN_LIST ARGN)
    list(JOIN ARGN ", " choices)
    message(FATAL_ERROR "espalier_add_table: ${keyword} '${value}' is not one of: ${choices}")
  endif()
endfunction()

function(_espalier_import_tool path)
  if(NOT EXISTS "${path}" OR IS_DIRECTORY "${path}")
    message(FATAL_ERROR "ESPALIER_EXECUTABLE is '${path}', which is no file; give the tool's full path")
  endif()
  if(NOT TARGET Espalier::espalier)
    add_executable(Espalier::espalier IMPORTED GLOBAL)
    set_target_properties(Espalier::espalier PROPERTIES IMPORTED_LOCATION "${path}")
  endif()
endfunction()

# Defines Espalier::<method> for zlib, bzip2, xz or zstd, if that library is installed.
function(_espalier_find_library method)
  set(zlib z zlib.h)
  set(bzip2 bz2 bzlib.h)
  set(xz lzma lzma.h)
  set(zstd zstd zstd.h)
  list(GET ${method} 0 library)
  list(GET ${method} 1 header)
  find_library(ESPALIER_${method}_LIBRARY ${library})
  find_path(ESPALIER_${method}_INCLUDE_DIR ${header})
  mark_as_advanced(ESPALIER_${method}_LIBRARY ESPALIER_${method}_INCLUDE_DIR)
  if(ESPALIER_${method}_LIBRARY AND ESPALIER_${method}_INCLUDE_DIR AND NOT TARGET Espalier::${method})
    add_library(Espalier::${method} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(Espalier::${method} PROPERTIES IMPORTED_LOCATION "${ESPALIER_${method}_LIBRARY}"
                          INTERFACE_INCLUDE_DIRECTORIES "${ESPALIER_${method}_INCLUDE_DIR}")
  endif()
endfunction()

# A package that was found for the target has a tool for the target.
function(_espalier_check_tool_runs)
  get_target_property(path Espalier::espalier IMPORTED_LOCATION)
  if(CMAKE_CROSSCOMPILING AND path)
    execute_process(COMMAND "${path}" --version OUTPUT_VARIABLE version ERROR_QUIET)
    if(NOT version MATCHES "espalier")
      message(FATAL_ERROR "espalier_add_table: this is a cross build, and '${path}' does not run on this machine; "
                          "set ESPALIER_EXECUTABLE to an espalier that does")
    endif()
  endif()
endfunction()

# CMake passes over a source of a language that is not enabled, and the link then fails.
function(_espalier_check_language)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if(NOT CXX IN_LIST languages)
    message(FATAL_ERROR "espalier_add_table: a table is C++, also with C_API; add CXX to the languages of project()")
  endif()
endfunction()

# A relative path is in the source folder, unless only the build folder has it or has a rule for it.
function(_espalier_locate out input)
  set(made "${CMAKE_CURRENT_BINARY_DIR}/${input}")
  if(input MATCHES "\\$<" AND NOT IS_ABSOLUTE "${input}")
    set(path "${input}")
    string(REGEX REPLACE "/?[^/]*\\$<.*" "" start "${input}")
    if(NOT input MATCHES "^\\$<" AND IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/${start}")
      set(path "${CMAKE_CURRENT_SOURCE_DIR}/${input}")
    endif()
  else()
    get_filename_component(path "${input}" ABSOLUTE)
    if(NOT IS_ABSOLUTE "${input}" AND NOT EXISTS "${path}")
      get_source_file_property(is_made "${made}" GENERATED)
      if(is_made OR EXISTS "${made}")
        set(path "${made}")
      endif()
    endif()
  endif()
  set(${out} "${path}" PARENT_SCOPE)
endfunction()

# A list loses its empty items when it is expanded, so an empty value is joined to its flag.
function(_espalier_keep_empty_values list)
  if(NOT DEFINED ${list})
    return()
  endif()
  set(joined "${${list}}")
  while(joined MATCHES "(^|;)--[a-z-]+;(;|$)")
    string(REGEX REPLACE "(^|;)(--[a-z-]+);(;|$)" "\\1\\2=\\3" joined "${joined}")
  endwhile()
  set(${list} "${joined}" PARENT_SCOPE)
endfunction()

function(espalier_add_table target)
  set(switches IGNORE_CASE KEEP_SPACES ESCAPES NO_HEADER C_API CONSTEXPR)
  set(values NAME KIND TYPE FORMAT ENUM OPTIMIZE METHOD NAMESPACE BUDGET COMMENT TARGET SECTION DICTIONARY
             RECORD_LENGTH BLOCK_SIZE FROM_ENUM STRIP_PREFIX EXPORT)
  cmake_parse_arguments(PARSE_ARGV 1 arg "${switches}" "${values}" "INPUT;OPS;COLUMNS;DEFINES;INCLUDES;OPTIONS")

  if(NOT TARGET Espalier::espalier)
    message(FATAL_ERROR "espalier_add_table: only the runtime is here; set ESPALIER_EXECUTABLE to the tool")
  endif()
  _espalier_check_tool_runs()
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "espalier_add_table: '${target}' is not a target; create it first")
  endif()
  get_target_property(target_folder "${target}" SOURCE_DIR)
  if(NOT target_folder STREQUAL CMAKE_CURRENT_SOURCE_DIR)
    message(FATAL_ERROR "espalier_add_table: call it in the folder that creates '${target}'")
  endif()
  cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _espalier_check_language)
  _espalier_keep_empty_values(arg_OPTIONS)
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
    get_property(kinds GLOBAL PROPERTY ESPALIER_KINDS)
    _espalier_check_choice(KIND "${arg_KIND}" ${kinds})
  endif()
  if(DEFINED arg_OPTIMIZE)
    _espalier_check_choice(OPTIMIZE "${arg_OPTIMIZE}" size balanced speed)
  endif()
  if(DEFINED arg_TARGET)
    _espalier_check_choice(TARGET "${arg_TARGET}" x86-64 cortex-m avr)
  endif()
  if(DEFINED arg_DICTIONARY)
    get_filename_component(arg_DICTIONARY "${arg_DICTIONARY}" ABSOLUTE)
  endif()
  if("--single-header" IN_LIST arg_OPTIONS)
    message(FATAL_ERROR "espalier_add_table: --single-header is for files that are checked in; drop it")
  endif()
  set(libraries Espalier::runtime)
  # Whoever uses the target once it is installed needs ours only to include a table's header.
  set(passed_on "$<TARGET_NAME_IF_EXISTS:Espalier::runtime>")
  if(arg_METHOD MATCHES "^(zlib|bzip2|xz|zstd)$")
    _espalier_find_library(${arg_METHOD})
    if(NOT TARGET Espalier::${arg_METHOD})
      message(FATAL_ERROR "espalier_add_table: METHOD ${arg_METHOD} needs that library and its header; install them")
    endif()
    list(APPEND libraries Espalier::${arg_METHOD})
    get_target_property(type "${target}" TYPE)
    set(library "")
    if(type MATCHES "STATIC|OBJECT")
      get_filename_component(library "${ESPALIER_${arg_METHOD}_LIBRARY}" NAME_WE)
      string(REGEX REPLACE "^lib" "" library "${library}")
    endif()
    list(APPEND passed_on "$<IF:$<TARGET_EXISTS:Espalier::${arg_METHOD}>,Espalier::${arg_METHOD},${library}>")
  endif()

  set(flags --quiet)
  if(DEFINED arg_OPS)
    string(REPLACE "," ";" ops "${arg_OPS}")
    get_property(operations GLOBAL PROPERTY ESPALIER_OPERATIONS)
    foreach(op IN LISTS ops)
      _espalier_check_choice(OPS "${op}" ${operations})
    endforeach()
    list(JOIN ops "," ops)
    list(APPEND flags "--ops=${ops}")
  endif()
  if(DEFINED arg_COLUMNS)
    list(JOIN arg_COLUMNS "," columns)
    list(APPEND flags "--columns=${columns}")
  endif()
  list(TRANSFORM arg_DEFINES PREPEND -D)
  list(TRANSFORM arg_INCLUDES PREPEND --include=)
  list(APPEND flags ${arg_DEFINES} ${arg_INCLUDES})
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
    _espalier_locate(input "${input}")
    list(APPEND inputs "${input}")
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.espalier")
  set(stem "${folder}/${arg_NAME}")
  set(outputs "${stem}.cpp" "${stem}.h")
  if(arg_C_API)
    list(APPEND outputs "${stem}_c.h")
  endif()
  # Unchanged outputs keep their times. Ninja notices that; Make would run the rule for ever after.
  set(touch "")
  if(NOT CMAKE_GENERATOR MATCHES "Ninja")
    set(touch COMMAND "${CMAKE_COMMAND}" -E touch "${stem}.cpp")
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND Espalier::espalier build ${inputs} -o "${stem}" --depfile "${stem}.d" ${flags}
            ${arg_OPTIONS}
    ${touch}
    DEPENDS Espalier::espalier ${inputs} ${arg_DICTIONARY}
    DEPFILE "${stem}.d"
    COMMENT "Compiling table ${arg_NAME}"
    VERBATIM)
  target_sources("${target}" PRIVATE ${outputs})
  target_include_directories("${target}" PUBLIC "$<BUILD_INTERFACE:${folder}>")
  # Set as properties, which suits either signature of the caller's target_link_libraries.
  set_property(TARGET "${target}" APPEND PROPERTY LINK_LIBRARIES ${libraries})
  set_property(TARGET "${target}" APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${passed_on})
endfunction()

# espalier_add_messages(<target> NAME <name> [PO <file>...] [KEYWORDS <keyword>...] [SOURCES <file>...]
#                       [<keywords of espalier_add_table>...])
#
# Extracts the messages of the target's sources with xgettext, merges each .po file with them in the build
# folder, and compiles the catalog; by default with OPS literals.
function(espalier_add_messages target)
  set(passed OPS COLUMNS DEFINES INCLUDES OPTIONS ENUM OPTIMIZE METHOD NAMESPACE BUDGET TARGET SECTION DICTIONARY EXPORT)
  cmake_parse_arguments(PARSE_ARGV 1 arg C_API NAME "PO;KEYWORDS;SOURCES;${passed}")
  if(NOT TARGET "${target}" OR NOT DEFINED arg_NAME OR DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "espalier_add_messages: call it as (<target> NAME <name> PO <file>...), after the target is made")
  endif()
  find_program(ESPALIER_XGETTEXT xgettext)
  find_program(ESPALIER_MSGMERGE msgmerge)
  if(NOT ESPALIER_XGETTEXT OR NOT ESPALIER_MSGMERGE)
    message(FATAL_ERROR "espalier_add_messages: it needs xgettext and msgmerge; install gettext")
  endif()
  if(NOT DEFINED arg_OPS)
    set(arg_OPS literals)
  endif()
  if(NOT DEFINED arg_KEYWORDS)
    set(arg_KEYWORDS _ N_)
  endif()
  if(arg_OPS MATCHES "literals")
    list(APPEND arg_KEYWORDS message:1,1t message:1c,2,2t format:4 format_to:3)
  endif()
  _espalier_keep_empty_values(arg_OPTIONS)
  set(skips_bad OFF)
  if(arg_OPTIONS MATCHES "--bad-translations[;=]skip")
    set(skips_bad ON)
  endif()

  # The sources that are known now may have to be generated first. The rest come through the depfile.
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.espalier")
  set(named "")
  foreach(source IN LISTS arg_SOURCES)
    _espalier_locate(source "${source}")
    list(APPEND named "${source}")
  endforeach()
  get_target_property(listed "${target}" SOURCES)
  set(known "${named}")
  foreach(source IN LISTS listed)
    string(FIND "${source}" "${folder}/" ours)
    if(source AND ours EQUAL -1 AND NOT source MATCHES "\\$<")
      _espalier_locate(source "${source}")
      list(APPEND known "${source}")
    endif()
  endforeach()

  set(template "${folder}/${arg_NAME}.pot")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EspalierMessages.cmake")
  set(settings "${folder}/${arg_NAME}.$<CONFIG>.cmake")
  file(GENERATE OUTPUT "${settings}" CONTENT
       "set(listed [==[$<TARGET_PROPERTY:${target},SOURCES>]==])
        set(named [==[${named}]==])
        set(keywords [==[${arg_KEYWORDS}]==])
        set(folders [==[${CMAKE_CURRENT_SOURCE_DIR};${CMAKE_CURRENT_BINARY_DIR}]==])\n")
  add_custom_command(
    OUTPUT "${template}"
    COMMAND "${CMAKE_COMMAND}" "-DXGETTEXT=${ESPALIER_XGETTEXT}" "-DSETTINGS=${settings}" "-DOUTPUT=${template}"
            -P "${script}"
    DEPENDS "${settings}" ${known}
    DEPFILE "${template}.d"
    COMMENT "Extracting messages for ${arg_NAME}"
    VERBATIM)

  set(inputs "${template}")
  foreach(po IN LISTS arg_PO)
    _espalier_locate(po "${po}")
    # A file's name and its folders may be all that tells its language.
    list(LENGTH inputs number)
    string(REGEX MATCH "([^/]+/)?(LC_MESSAGES/)?[^/]+$" tail "${po}")
    set(merged "${folder}/${arg_NAME}.${number}/${tail}")
    get_filename_component(merged_folder "${merged}" DIRECTORY)
    file(MAKE_DIRECTORY "${merged_folder}")
    add_custom_command(
      OUTPUT "${merged}"
      COMMAND "${CMAKE_COMMAND}" "-DMSGMERGE=${ESPALIER_MSGMERGE}" "-DPO=${po}" "-DTEMPLATE=${template}"
              "-DSKIPS_BAD=${skips_bad}" "-DOUTPUT=${merged}" -P "${script}"
      DEPENDS "${po}" "${template}"
      VERBATIM)
    list(APPEND inputs "${merged}")
  endforeach()

  set(rest "")
  if(arg_C_API)
    set(rest C_API)
  endif()
  foreach(keyword IN LISTS passed)
    if(DEFINED arg_${keyword})
      list(APPEND rest ${keyword} ${arg_${keyword}})
    endif()
  endforeach()
  espalier_add_table("${target}" NAME "${arg_NAME}" INPUT ${inputs} KIND catalog ${rest})
endfunction()

cmake_policy(POP)
