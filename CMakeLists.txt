cmake_minimum_required(VERSION 3.25)
project(Lookahead VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A language server and checker for grammar files")

option(LOOKAHEAD_TESTS "Build the tests" OFF)
option(LOOKAHEAD_FUZZ "Build the libFuzzer program" OFF)
option(LOOKAHEAD_WERROR "Treat warnings as errors" OFF)
option(LOOKAHEAD_STATIC_RUNTIME "Link the C++ runtime statically" OFF)
option(LOOKAHEAD_JEMALLOC "Link jemalloc statically, if it is installed" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/bin")
include(cmake/targets.cmake)

find_package(Threads REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(spdlog REQUIRED)
find_package(CLI11 REQUIRED)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
find_package(Asio REQUIRED)

add_library(lookahead_analysis STATIC)
lookahead_add_sources(lookahead_analysis analysis)
target_link_libraries(lookahead_analysis PUBLIC Threads::Threads)
# A folder is one translation unit, in which GCC would stop inlining before it reaches the hot loops.
target_compile_options(lookahead_analysis PRIVATE
  "$<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>")
include(cmake/unicode_data.cmake)
include(cmake/charset_data.cmake)

add_library(lookahead_server STATIC)
lookahead_add_sources(lookahead_server
  protocol server/platform server/workspace server/render server/lsp server/session)
target_link_libraries(lookahead_server
  PUBLIC lookahead_analysis nlohmann_json::nlohmann_json
  PRIVATE Asio::Asio spdlog::spdlog_header_only)
# Header-only fmt keeps the program free of shared libraries.
target_compile_definitions(lookahead_server
  PRIVATE FMT_HEADER_ONLY PUBLIC LOOKAHEAD_VERSION="${PROJECT_VERSION}")
include(cmake/manual.cmake)

add_executable(lookahead server/main.cpp)
lookahead_add_sources(lookahead server/cli)
target_link_libraries(lookahead PRIVATE lookahead_server CLI11::CLI11)
if(LOOKAHEAD_STATIC_RUNTIME)
  target_link_options(lookahead PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
endif()

if(LOOKAHEAD_JEMALLOC)
  find_library(JEMALLOC_ARCHIVE libjemalloc_pic.a)
  if(JEMALLOC_ARCHIVE)
    set_source_files_properties(server/platform/native/heap.cpp PROPERTIES COMPILE_DEFINITIONS LOOKAHEAD_JEMALLOC)
    target_link_libraries(lookahead PRIVATE "${JEMALLOC_ARCHIVE}" ${CMAKE_DL_LIBS})
  endif()
endif()

include(cmake/install.cmake)

if(LOOKAHEAD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LOOKAHEAD_FUZZ)
  add_subdirectory(tests/fuzz/driver)
endif()
