# Installs the library, its CMake package and the command, and lets CPack make a .deb of them.
option(RANGEMAJ_INSTALL "Add rangemaj's install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT RANGEMAJ_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rangemaj)

install(TARGETS rangemaj rangemaj_succinct EXPORT rangemaj-targets)
install(DIRECTORY succinct majority lowerbound
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rangemaj FILES_MATCHING PATTERN *.hpp)
install(EXPORT rangemaj-targets NAMESPACE rangemaj:: DESTINATION ${package_dir})
write_basic_package_version_file(rangemaj-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/rangemaj-config.cmake ${PROJECT_BINARY_DIR}/rangemaj-config-version.cmake
        DESTINATION ${package_dir})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
if(RANGEMAJ_COMMAND)
  install(TARGETS rangemaj_command)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The rangemaj maintainers")
  set(CPACK_PACKAGE_DESCRIPTION
      "The rangemaj command, and the C++ library with its headers and CMake package.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION utils)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
