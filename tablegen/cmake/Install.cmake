# What `cmake --install` and CPack put on a machine. Every path in it is relative, so it can move.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(data "${CMAKE_INSTALL_DATAROOTDIR}")
set(package "${data}/cmake/Espalier")
set(made "${PROJECT_BINARY_DIR}/package")

install(DIRECTORY runtime/include/espalier TYPE INCLUDE)
install(TARGETS espalier_runtime EXPORT Espalier INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT Espalier NAMESPACE Espalier:: FILE EspalierTargets.cmake DESTINATION "${package}")
configure_package_config_file("${CMAKE_CURRENT_LIST_DIR}/EspalierConfig.cmake.in" "${made}/EspalierConfig.cmake"
                              INSTALL_DESTINATION "${package}" PATH_VARS CMAKE_INSTALL_BINDIR)
# A later release does all that an earlier one did.
write_basic_package_version_file("${made}/EspalierConfigVersion.cmake" COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
set(choices "")
foreach(property ESPALIER_KINDS ESPALIER_OPERATIONS)
  get_property(values GLOBAL PROPERTY ${property})
  string(APPEND choices "set_property(GLOBAL PROPERTY ${property} \"${values}\")\n")
endforeach()
file(CONFIGURE OUTPUT "${made}/EspalierChoices.cmake" CONTENT "${choices}")
install(FILES "${made}/EspalierConfig.cmake" "${made}/EspalierConfigVersion.cmake" "${made}/EspalierChoices.cmake"
              "${CMAKE_CURRENT_LIST_DIR}/EspalierAddTable.cmake" "${CMAKE_CURRENT_LIST_DIR}/EspalierMessages.cmake"
        DESTINATION "${package}")

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY "${CMAKE_INSTALL_FULL_DATAROOTDIR}/pkgconfig"
           OUTPUT_VARIABLE prefix_from_pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}"
           OUTPUT_VARIABLE includedir_from_prefix)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_BINDIR BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}"
           OUTPUT_VARIABLE bindir_from_prefix)
configure_file("${CMAKE_CURRENT_LIST_DIR}/espalier.pc.in" "${made}/espalier.pc" @ONLY)
install(FILES "${made}/espalier.pc" DESTINATION "${data}/pkgconfig")
install(FILES README.md CHANGELOG.md DESTINATION "${data}/doc/espalier")
install(DIRECTORY docs DESTINATION "${data}/doc/espalier")

if(TARGET espalier)
  install(TARGETS espalier)
  install(FILES "${PROJECT_BINARY_DIR}/manuals/espalier.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${PROJECT_BINARY_DIR}/manuals/espalier" DESTINATION "${data}/bash-completion/completions")
  install(FILES "${PROJECT_BINARY_DIR}/manuals/_espalier" DESTINATION "${data}/zsh/vendor-completions")
  # Off the PATH, where it would take gperf's place unasked.
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_BINDIR BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBEXECDIR}/espalier"
             OUTPUT_VARIABLE bindir_from_libexec)
  file(CREATE_LINK "${bindir_from_libexec}/espalier" "${made}/gperf" SYMBOLIC RESULT linked)
  if(linked EQUAL 0 AND NOT WIN32)
    install(FILES "${made}/gperf" DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/espalier")
  else()
    install(PROGRAMS $<TARGET_FILE:espalier> DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/espalier"
            RENAME gperf${CMAKE_EXECUTABLE_SUFFIX})
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME espalier)
  set(CPACK_PACKAGE_CONTACT "Espalier" CACHE STRING "The maintainer that the package names")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler of value tables into compact C++")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Reads keywords, dictionaries, messages, integer sets and maps at build time,\nand writes small, fast lookup code over a header-only runtime.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
