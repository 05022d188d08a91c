find_package(CLI11 REQUIRED)
find_package(glfw3 3.3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenEXR REQUIRED)
find_package(OpenGL REQUIRED COMPONENTS EGL)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)

# Everything but main, so that the tests can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(virga_app STATIC ${sources})
target_compile_definitions(virga_app PUBLIC VIRGA_VERSION="${PROJECT_VERSION}" GLFW_INCLUDE_NONE EGL_NO_X11)
target_link_libraries(virga_app PUBLIC
    virga_render CLI11::CLI11 glfw nlohmann_json::nlohmann_json OpenEXR::OpenEXR OpenGL::EGL spdlog::spdlog
    tomlplusplus::tomlplusplus PkgConfig::imgui PkgConfig::stb ZLIB::ZLIB ${CMAKE_DL_LIBS})

add_executable(virga main.cpp)
target_link_libraries(virga PRIVATE virga_app)
