# The layers, from the lowest. docs/architecture.md says what each folder is for.
virga_layer(virga_platform USES virga_gl virga_io FOLDERS app/platform)
target_compile_definitions(virga_platform PUBLIC GLFW_INCLUDE_NONE EGL_NO_X11)
target_link_libraries(virga_platform PUBLIC Boost::filesystem glfw spdlog::spdlog ${CMAKE_DL_LIBS})
set_source_files_properties(platform/piped_program.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(TARGET OpenGL::EGL)
    target_compile_definitions(virga_platform PRIVATE VIRGA_HAS_EGL)
    target_link_libraries(virga_platform PUBLIC OpenGL::EGL)
endif()

virga_layer(virga_editor USES virga_render virga_platform FOLDERS
    app/export app/measures app/preview app/editor/document app/editor app/editor/actions)

virga_layer(virga_ui USES virga_editor FOLDERS app/ui/widgets app/ui/dialogs app/ui/viewport app/ui/timeline app/ui/pages app/ui)
target_link_libraries(virga_ui PUBLIC virga_imgui)

virga_layer(virga_commands USES virga_ui FOLDERS app/commands)

add_executable(virga main.cpp)
target_link_libraries(virga PRIVATE virga_commands CLI11::CLI11)
