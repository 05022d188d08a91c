find_package(CLI11 REQUIRED)
find_package(glfw3 3.3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenEXR REQUIRED)
find_package(OpenGL OPTIONAL_COMPONENTS EGL)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

# Debian ships these two as libraries for pkg-config. vcpkg has a CMake package for one, and bare headers for the other.
add_library(virga_imgui_stb INTERFACE)
if(VCPKG_TOOLCHAIN)
    find_package(imgui CONFIG REQUIRED)
    find_package(Stb REQUIRED)
    file(CONFIGURE OUTPUT stb.c CONTENT "#define STB_IMAGE_IMPLEMENTATION\n#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image.h>\n#include <stb_image_write.h>\n")
    add_library(stb STATIC ${CMAKE_CURRENT_BINARY_DIR}/stb.c)
    target_include_directories(stb SYSTEM PUBLIC ${Stb_INCLUDE_DIR})
    target_link_libraries(virga_imgui_stb INTERFACE imgui::imgui stb)
else()
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
    pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
    target_include_directories(virga_imgui_stb SYSTEM INTERFACE ${imgui_INCLUDEDIR}/backends)
    target_link_libraries(virga_imgui_stb INTERFACE PkgConfig::imgui PkgConfig::stb)
endif()

# Only vcpkg has a package file for OpenVDB. Its own find module asks for all that the library was built with.
find_package(OpenVDB CONFIG QUIET)
if(NOT TARGET OpenVDB::openvdb)
    find_package(TBB REQUIRED)
    find_path(OPENVDB_HEADERS openvdb/openvdb.h REQUIRED)
    find_library(OPENVDB_LIBRARY openvdb REQUIRED)
    add_library(OpenVDB::openvdb INTERFACE IMPORTED)
    target_include_directories(OpenVDB::openvdb INTERFACE ${OPENVDB_HEADERS})
    target_link_libraries(OpenVDB::openvdb INTERFACE ${OPENVDB_LIBRARY} TBB::tbb)
endif()

# Everything but main, so that the tests can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(virga_app STATIC ${sources})
set_source_files_properties(volumes/vdb_file.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(virga_app PUBLIC VIRGA_VERSION="${PROJECT_VERSION}" GLFW_INCLUDE_NONE EGL_NO_X11)
target_link_libraries(virga_app PUBLIC
    virga_render CLI11::CLI11 glfw nlohmann_json::nlohmann_json OpenEXR::OpenEXR OpenVDB::openvdb spdlog::spdlog Threads::Threads
    tomlplusplus::tomlplusplus virga_imgui_stb ZLIB::ZLIB ${CMAKE_DL_LIBS})
if(TARGET OpenGL::EGL)
    target_compile_definitions(virga_app PRIVATE VIRGA_HAS_EGL)
    target_link_libraries(virga_app PUBLIC OpenGL::EGL)
endif()

add_executable(virga main.cpp)
target_link_libraries(virga PRIVATE virga_app)
