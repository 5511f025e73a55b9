file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(shopc_solver STATIC ${sources})
shopc_configure(shopc_solver)
shopc_unite_folders(shopc_solver)
target_include_directories(shopc_solver PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(shopc_solver PUBLIC fmt::fmt Threads::Threads PRIVATE ${CMAKE_DL_LIBS})

add_custom_target(shopc_layers COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake VERBATIM)
add_dependencies(shopc_solver shopc_layers)

# Only the headers of LEMON, Highway and protozero are used.
find_path(SHOPC_LEMON_INCLUDE_DIR lemon/network_simplex.h REQUIRED)
find_path(SHOPC_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(SHOPC_PROTOZERO_INCLUDE_DIR protozero/pbf_writer.hpp REQUIRED)
target_include_directories(shopc_solver SYSTEM PRIVATE
  ${SHOPC_LEMON_INCLUDE_DIR} ${SHOPC_HIGHWAY_INCLUDE_DIR} ${SHOPC_PROTOZERO_INCLUDE_DIR})

# The installed program looks for CP-SAT relative to itself, so that the two can be moved together.
include(GNUInstallDirs)
file(RELATIVE_PATH cp_sat_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/shopc)
target_compile_definitions(shopc_solver PRIVATE SHOPC_CP_SAT_FROM_PROGRAM="${cp_sat_from_program}")

# A fused multiply-add rounds differently, and a search must be the same on every processor.
target_compile_options(shopc_solver PRIVATE -ffp-contract=off)
set_source_files_properties(special/line/kernels/vector.cpp special/line/kernels/lanes.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> COMPILE_DEFINITIONS
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|(HWY_AVX3-1));HWY_IS_DEBUG_BUILD=0")
