include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS ${programs} COMPONENT main)
install(TARGETS shopc EXPORT shopc COMPONENT main INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
install(DIRECTORY ../api/include/ TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/shopc)
install(EXPORT shopc NAMESPACE shopc:: FILE shopcConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(shopcConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/shopcConfigVersion.cmake DESTINATION ${package_folder})

# As plain files, which are not stripped, so that what is installed is what was tested.
install(DIRECTORY ${PROJECT_BINARY_DIR}/cp-sat/ DESTINATION ${CMAKE_INSTALL_LIBDIR}/shopc OPTIONAL PATTERN pin EXCLUDE)

set(data ${CMAKE_INSTALL_DATADIR})
install(FILES shopc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES shopc.bash RENAME shopc DESTINATION ${data}/bash-completion/completions)
# Debian's zsh looks in the first under /usr, and every zsh in the second under /usr/local.
install(FILES _shopc DESTINATION ${data}/zsh/vendor-completions)
install(FILES _shopc DESTINATION ${data}/zsh/site-functions)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammar/vim/ DESTINATION ${data}/vim/vimfiles)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammar/vscode DESTINATION ${data}/shopc)
# Not only under doc/, which minimal systems do not unpack.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${data}/shopc)
install(DIRECTORY notices DESTINATION ${data}/shopc)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)

# shopc-mpi is a package of its own, so that plain shopc never depends on MPI.
if(TARGET shopc-mpi)
  install(TARGETS shopc-mpi COMPONENT mpi)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The shopc maintainers")
set(CPACK_PACKAGE_DESCRIPTION "shopc finds the order of jobs, and the times to hire and return machines,\nthat cost least, with a proof or an honest gap.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_ALL main)
if(TARGET shopc-mpi)
  list(APPEND CPACK_COMPONENTS_ALL mpi)
endif()
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_MAIN_PACKAGE_NAME shopc)
set(CPACK_DEBIAN_MPI_PACKAGE_NAME shopc-mpi)
# shopc holds CP-SAT and the notices for both.
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "openmpi-bin, shopc (= ${PROJECT_VERSION})")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
