include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/biphase)
install(TARGETS biphase EXPORT biphase-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/biphase TYPE INCLUDE)
install(EXPORT biphase-targets NAMESPACE biphase:: DESTINATION ${package_folder})
write_basic_package_version_file(biphase-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES packaging/biphase-config.cmake packaging/core-dependencies.cmake
              packaging/reader-dependencies.cmake
              ${PROJECT_BINARY_DIR}/biphase-config-version.cmake DESTINATION ${package_folder})

install(TARGETS biphase_cli)
add_custom_command(TARGET biphase_cli POST_BUILD BYPRODUCTS biphase.1
                   COMMAND ${PROJECT_SOURCE_DIR}/packaging/man-page $<TARGET_FILE:biphase_cli> > biphase.1)
install(FILES ${PROJECT_BINARY_DIR}/biphase.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME biphase
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
# The maintainer's address, and the repository's once it has one, stand in the R package's DESCRIPTION alone.
file(READ ${PROJECT_SOURCE_DIR}/apps/r/DESCRIPTION description)
string(REGEX MATCH "person\\(\"([^\"]*)\"[^\n]*email = \"([^\"]*)\"" found "${description}")
set(CPACK_PACKAGE_CONTACT "${CMAKE_MATCH_1} <${CMAKE_MATCH_2}>")
if(description MATCHES "\nURL: *([^ ,\n]+)")
  set(CPACK_DEBIAN_PACKAGE_HOMEPAGE ${CMAKE_MATCH_1})
endif()
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot, fonts-dejavu-core")
# Only those who link to the library need these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libexpat1-dev, libfmt-dev, libgsl-dev, libnlopt-dev, libutf8proc-dev, libzip-dev, pkg-config")
include(CPack)
