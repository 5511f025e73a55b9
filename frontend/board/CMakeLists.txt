# It is linked with the public library alone, and so can have no logic of its own about plans.
find_path(SHOPC_EVENT_INCLUDE_DIR event2/http.h)
find_library(SHOPC_EVENT_CORE_LIBRARY event_core)
find_library(SHOPC_EVENT_EXTRA_LIBRARY event_extra)
if(NOT SHOPC_EVENT_INCLUDE_DIR OR NOT SHOPC_EVENT_CORE_LIBRARY OR NOT SHOPC_EVENT_EXTRA_LIBRARY)
  message(WARNING "libevent was not found (on Debian: libevent-dev), so shopc will have no --serve")
  return()
endif()

set(assets "")
foreach(asset web/index.html web/board.css web/board.js web/dragging.js web/job_panel.js web/shared.js)
  file(READ ${asset} content)
  cmake_path(GET asset FILENAME name)
  string(APPEND assets "{\"${name}\", R\"asset(${content})asset\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${asset})
endforeach()
configure_file(assets.hpp.in assets.hpp @ONLY)

add_executable(shopc-board input_files.cpp main.cpp routes.cpp server.cpp session.cpp)
shopc_configure(shopc-board)
target_include_directories(shopc-board PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/.. ${CMAKE_CURRENT_BINARY_DIR} ${CMAKE_CURRENT_BINARY_DIR}/..)
target_include_directories(shopc-board SYSTEM PRIVATE ${SHOPC_EVENT_INCLUDE_DIR})
target_link_libraries(shopc-board PRIVATE shopc nlohmann_json::nlohmann_json Threads::Threads
  ${SHOPC_EVENT_EXTRA_LIBRARY} ${SHOPC_EVENT_CORE_LIBRARY})
include(GNUInstallDirs)
# The wheel takes the program as it is built, and has the library in the folder above it.
set_target_properties(shopc-board PROPERTIES UNITY_BUILD ${SHOPC_UNITY} BUILD_RPATH_USE_ORIGIN ON BUILD_RPATH $ORIGIN/..
  INSTALL_RPATH $ORIGIN/../${CMAKE_INSTALL_LIBDIR})
add_dependencies(shopc_program shopc-board)
