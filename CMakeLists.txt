cmake_minimum_required(VERSION 3.21)
set(X_VCPKG_APPLOCAL_DEPS_INSTALL ON CACHE BOOL "Install the DLLs beside the program")
project(Virga VERSION 0.4.0 DESCRIPTION "Volumetric clouds and fog" LANGUAGES C CXX)

option(VIRGA_TESTS "Build the tests, which need Xvfb and a POSIX shell" ${UNIX})
option(VIRGA_WARNINGS_AS_ERRORS "Fail the build on a warning" OFF)

# Most of a file's build and lint time goes on library headers, so files are compiled in groups.
option(CMAKE_UNITY_BUILD "Compile files in groups" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 20)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The layers go into the shared library too.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(spdlog REQUIRED)

# What every target of ours shares.
add_library(virga_options INTERFACE)
target_include_directories(virga_options INTERFACE ${PROJECT_SOURCE_DIR})
if(WIN32)
    target_compile_definitions(virga_options INTERFACE NOMINMAX)
endif()
if(MSVC)
    target_compile_options(virga_options INTERFACE /W4 /utf-8 /bigobj $<$<BOOL:${VIRGA_WARNINGS_AS_ERRORS}>:/WX>)
else()
    target_compile_options(virga_options INTERFACE
        -fno-semantic-interposition -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast -Wnon-virtual-dtor
        $<$<BOOL:${VIRGA_WARNINGS_AS_ERRORS}>:-Werror>)
endif()

target_link_libraries(virga_options INTERFACE glm::glm fmt::fmt)

include(GNUInstallDirs)
include(config/libraries.cmake)
include(config/layers.cmake)
add_subdirectory(render)
add_subdirectory(app)
add_subdirectory(app/packaging)
if(VIRGA_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
