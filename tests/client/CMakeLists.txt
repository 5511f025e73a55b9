# A project outside shopc, which takes the library from a git repository or else from the system.
cmake_minimum_required(VERSION 3.22)
project(client LANGUAGES CXX)

if(SHOPC_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(shopc GIT_REPOSITORY ${SHOPC_REPOSITORY} GIT_TAG ${SHOPC_COMMIT})
  FetchContent_MakeAvailable(shopc)
else()
  find_package(shopc 1 REQUIRED)
endif()

add_executable(client client.cpp)
target_link_libraries(client PRIVATE shopc::shopc)
