# What `cmake --install` and CPack put in place.
set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where the library and its CMake package go")
set(CMAKE_INSTALL_DOCDIR share/doc/lookahead CACHE PATH "Where the manual goes")
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS lookahead)
configure_file(docs/lookahead.1 lookahead.1 @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/lookahead.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN lookahead.1 EXCLUDE)
# The notices of the libraries and the data that are compiled into the program.
file(STRINGS cmake/linked-packages.txt linked_packages)
foreach(package IN LISTS linked_packages)
  file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
  install(FILES "${notice}" DESTINATION "${CMAKE_INSTALL_DOCDIR}/notices" RENAME ${package} OPTIONAL)
endforeach()
install(DIRECTORY schema DESTINATION "${CMAKE_INSTALL_DATADIR}/lookahead")
install(DIRECTORY editors/nvim DESTINATION "${CMAKE_INSTALL_DATADIR}/lookahead")

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Lookahead")
set_target_properties(lookahead_analysis PROPERTIES EXPORT_NAME analysis)
target_compile_features(lookahead_analysis INTERFACE cxx_std_20)
install(TARGETS lookahead_analysis EXPORT LookaheadTargets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES analysis/api/api.hpp DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/lookahead")
install(EXPORT LookaheadTargets NAMESPACE Lookahead:: DESTINATION "${package_folder}")
write_basic_package_version_file(LookaheadConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/LookaheadConfig.cmake "${PROJECT_BINARY_DIR}/LookaheadConfigVersion.cmake"
        DESTINATION "${package_folder}")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME lookahead)
set(CPACK_PACKAGE_CONTACT "The Lookahead maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Shows, explains and repairs the conflicts of Bison, BNF, EBNF, ABNF,
ANTLR 4, Menhir and Lemon grammars, in editors and on the command line.")
set(CPACK_PACKAGE_FILE_NAME
    "lookahead-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
string(TOLOWER "${CPACK_PACKAGE_FILE_NAME}" CPACK_PACKAGE_FILE_NAME)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)
include(CPack)
