# The OpenGL loader, generated offline from the specification that glad carries.
find_program(GLAD_COMMAND glad REQUIRED)
set(glad_dir ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
    OUTPUT ${glad_dir}/src/gl.c ${glad_dir}/include/glad/gl.h
    COMMAND ${GLAD_COMMAND} --quiet --reproducible --api gl:core=4.5 --extensions= --out-path ${glad_dir} c
    COMMENT "Generating the OpenGL loader")
add_library(glad STATIC ${glad_dir}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_dir}/include)

file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/config/*.toml ${PROJECT_SOURCE_DIR}/assets/*.pgm
    ${PROJECT_SOURCE_DIR}/assets/*.csv
    ${PROJECT_SOURCE_DIR}/assets/thumbnails/*.jpg ${PROJECT_SOURCE_DIR}/assets/volumes/*.vdb)
list(FILTER embedded_files EXCLUDE REGEX "/\\.")
list(TRANSFORM embedded_files PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
find_file(VIRGA_UI_FONT Roboto-Regular.ttf PATHS /usr/share/fonts/truetype/roboto/unhinted/RobotoTTF
    DOC "A TrueType font for the panels; without one they use the system's, or Dear ImGui's own")
add_custom_command(
    OUTPUT embedded_files.cpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded_files}" "-DFONT=${VIRGA_UI_FONT}" -DOUTPUT=embedded_files.cpp
            -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
    DEPENDS embed.cmake ${embedded_paths}
    COMMENT "Embedding shaders, presets and assets"
    VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(virga_render STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(virga_render PUBLIC virga_options glad glm::glm fmt::fmt)
