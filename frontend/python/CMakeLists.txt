find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
set(PYBIND11_NOPYTHON ON)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python3_add_library(shopc_python MODULE WITH_SOABI core.cpp)
shopc_configure(shopc_python)
target_link_libraries(shopc_python PRIVATE shopc pybind11::headers)
target_compile_definitions(shopc_python PRIVATE SHOPC_VERSION="${PROJECT_VERSION}")
add_dependencies(shopc_python shopc_program)
set(package ${PROJECT_BINARY_DIR}/python/shopc)
set_target_properties(shopc_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH $ORIGIN)

# With these links, the build folder holds a package that can be imported.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/shopc shopc/*.py)
file(MAKE_DIRECTORY ${package})
foreach(module ${modules})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/shopc/${module} ${package}/${module} SYMBOLIC)
endforeach()

# Only the wheel asks for this component. A wheel cannot hold links, so the library takes the name that is loaded.
set(for_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS shopc_python DESTINATION shopc ${for_wheel})
install(PROGRAMS $<TARGET_FILE:shopc> RENAME $<TARGET_SONAME_FILE_NAME:shopc> DESTINATION shopc ${for_wheel})
install(PROGRAMS $<TARGET_FILE:shopc_program> DESTINATION shopc/bin ${for_wheel})
if(TARGET shopc-board)
  install(PROGRAMS $<TARGET_FILE:shopc-board> DESTINATION shopc/bin ${for_wheel})
endif()
install(DIRECTORY ../packaging/notices ${PROJECT_SOURCE_DIR}/examples DESTINATION shopc ${for_wheel})
