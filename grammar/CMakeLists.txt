find_package(pegtl 3 REQUIRED)
add_library(shopc_grammar INTERFACE)
target_include_directories(shopc_grammar INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(shopc_grammar INTERFACE taocpp::pegtl)
