# Writes the headers in FOLDER to OUTPUT, as rows of {name, text} for RuntimeText.cpp.
file(GLOB headers "${FOLDER}/*.h")
set(rows "")
foreach(header IN LISTS headers)
  get_filename_component(name "${header}" NAME_WE)
  file(READ "${header}" text)
  string(APPEND rows "{\"${name}\", R\"header(${text})header\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "${rows}")
