# The two steps that espalier_add_messages runs at build time: with XGETTEXT it extracts a target's
# messages, and with MSGMERGE it merges a .po file with them.
cmake_minimum_required(VERSION 3.21)

function(extract)
  include("${SETTINGS}")
  get_filename_component(generated_folder "${OUTPUT}" DIRECTORY)
  set(sources "${named}")
  foreach(source IN LISTS listed)
    string(FIND "${source}" "${generated_folder}/" ours)
    if(NOT ours EQUAL -1 OR NOT source MATCHES "\\.([chCH]([chpx+][cpx+]?)?|in[cl]|def|ipp|tcc)$")
      continue()
    endif()
    set(found "")
    foreach(folder IN LISTS folders)
      get_filename_component(path "${source}" ABSOLUTE BASE_DIR "${folder}")
      if(NOT found AND EXISTS "${path}")
        set(found "${path}")
      endif()
    endforeach()
    if(found)
      list(APPEND sources "${found}")
    else()
      message(WARNING "espalier_add_messages: '${source}' is not there yet, so it is not searched for messages; "
                      "name it after SOURCES")
    endif()
  endforeach()

  list(TRANSFORM keywords PREPEND --keyword=)
  execute_process(COMMAND "${XGETTEXT}" --language=C++ --from-code=UTF-8 --force-po --no-location ${keywords}
                          -o "${OUTPUT}" ${sources} COMMAND_ERROR_IS_FATAL ANY)

  set(paths "${OUTPUT}" ${sources})
  list(TRANSFORM paths REPLACE "([ #])" "\\\\\\1")
  list(TRANSFORM paths REPLACE "\\$" "$$")
  list(POP_FRONT paths target)
  list(JOIN paths " " prerequisites)
  file(WRITE "${OUTPUT}.d" "${target}: ${prerequisites}\n")
endfunction()

function(merge)
  execute_process(COMMAND "${MSGMERGE}" --quiet --force-po --no-fuzzy-matching -o "${OUTPUT}" "${PO}" "${TEMPLATE}"
                  RESULT_VARIABLE failed ERROR_VARIABLE complaint)
  if(failed AND NOT SKIPS_BAD)
    message(FATAL_ERROR "${complaint}Mend '${PO}', or give OPTIONS --bad-translations skip")
  elseif(failed)
    # Espalier reads the entries that are whole, and warns of the others.
    file(COPY_FILE "${PO}" "${OUTPUT}")
    file(TOUCH "${OUTPUT}")
  endif()
endfunction()

if(DEFINED XGETTEXT)
  extract()
else()
  merge()
endif()
