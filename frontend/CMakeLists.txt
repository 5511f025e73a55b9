find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Iconv REQUIRED)
find_path(SHOPC_UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(SHOPC_UTF8PROC_LIBRARY utf8proc REQUIRED)
find_package(pugixml REQUIRED)
# Debian's CMake files for libzip ask for its programs too, which are another package.
find_path(SHOPC_ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(SHOPC_ZIP_LIBRARY zip REQUIRED)
find_path(SHOPC_XLSXWRITER_INCLUDE_DIR xlsxwriter.h REQUIRED)
find_library(SHOPC_XLSXWRITER_LIBRARY xlsxwriter REQUIRED)

file(READ report/page/page.css page_style)
file(READ report/page/page.js page_script)
configure_file(report/page/page_assets.hpp.in page_assets.hpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report/page/page.css report/page/page.js)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/frontend/((api|board|mpi|python)/.*|cli/(mpi_)?main\\.cpp)$")
add_library(shopc_frontend STATIC ${sources})
shopc_configure(shopc_frontend)
shopc_unite_folders(shopc_frontend)
target_include_directories(shopc_frontend PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(shopc_frontend SYSTEM PRIVATE
  ${SHOPC_UTF8PROC_INCLUDE_DIR} ${SHOPC_ZIP_INCLUDE_DIR} ${SHOPC_XLSXWRITER_INCLUDE_DIR})
target_link_libraries(shopc_frontend
  PUBLIC shopc_solver shopc_grammar
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json Iconv::Iconv ${SHOPC_UTF8PROC_LIBRARY}
    pugixml::pugixml ${SHOPC_ZIP_LIBRARY} ${SHOPC_XLSXWRITER_LIBRARY})
target_compile_definitions(shopc_frontend PRIVATE SHOPC_VERSION="${PROJECT_VERSION}")

add_executable(shopc_program cli/main.cpp)
shopc_configure(shopc_program)
target_link_libraries(shopc_program PRIVATE shopc_frontend)
set_target_properties(shopc_program PROPERTIES OUTPUT_NAME shopc)

# Shared, so that a client needs none of the libraries inside it.
add_library(shopc SHARED api/answer.cpp api/editing.cpp api/errors.cpp api/questions.cpp api/shop.cpp)
add_library(shopc::shopc ALIAS shopc)
shopc_configure(shopc)
target_include_directories(shopc PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>)
target_link_libraries(shopc PRIVATE shopc_frontend)
target_compile_features(shopc PUBLIC cxx_std_17)
set_target_properties(shopc PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 UNITY_BUILD ${SHOPC_UNITY})
# Beside the program, since both look for CP-SAT beside themselves.
set_target_properties(shopc PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(board)
set(programs shopc_program)
if(TARGET shopc-board)
  list(APPEND programs shopc-board)
endif()
export(TARGETS shopc ${programs} FILE ${PROJECT_BINARY_DIR}/shopcBuilt.cmake)

if(SHOPC_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
  if(MPI_FOUND)
    add_executable(shopc-mpi cli/mpi_main.cpp mpi/ranks.cpp mpi/mailbox.cpp mpi/shared_search.cpp)
    shopc_configure(shopc-mpi)
    set_target_properties(shopc-mpi PROPERTIES UNITY_BUILD ${SHOPC_UNITY})
    target_link_libraries(shopc-mpi PRIVATE shopc_frontend MPI::MPI_CXX)
  elseif(NOT SHOPC_MPI STREQUAL AUTO)
    message(FATAL_ERROR "SHOPC_MPI is on, and MPI was not found (on Debian: libopenmpi-dev)")
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(packaging)
endif()
