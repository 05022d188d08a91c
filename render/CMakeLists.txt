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
            -P ${CMAKE_CURRENT_SOURCE_DIR}/base/embed.cmake
    DEPENDS base/embed.cmake ${embedded_paths}
    COMMENT "Embedding shaders, presets and assets"
    VERBATIM)

add_custom_target(virga_version
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
            -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/version.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/base/version.cmake
    BYPRODUCTS version.cpp
    VERBATIM)

# What the headers share with the shaders, as GLSL.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.hpp)
list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE header_paths)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
    OUTPUT ${generated}/glsl_text.cpp ${generated}/glsl_members.hpp
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/gl/shaders/generate_glsl.py ${PROJECT_SOURCE_DIR}
            ${generated} ${headers}
    DEPENDS gl/shaders/generate_glsl.py ${header_paths}
    COMMENT "Generating the GLSL that C++ shares"
    VERBATIM)
add_custom_target(virga_generated DEPENDS ${generated}/glsl_members.hpp)
add_dependencies(virga_generated glad)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp ${CMAKE_CURRENT_BINARY_DIR}/version.cpp
    ${generated}/glsl_text.cpp io/vdb/vdb_file.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The layers, from the lowest. docs/architecture.md says what each folder is for. lib/ has only shaders.
virga_layer(virga_scene FOLDERS render/base render/scene render/assets)
target_sources(virga_scene PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
add_dependencies(virga_scene virga_version)

virga_layer(virga_gl USES virga_scene FOLDERS render/gl render/gl/shaders render/gl/passes)
target_sources(virga_gl PRIVATE ${generated}/glsl_text.cpp)
target_include_directories(virga_gl SYSTEM PUBLIC ${generated})
target_link_libraries(virga_gl PUBLIC glad virga_xxhash)
add_dependencies(virga_gl virga_generated)

virga_layer(virga_subjects USES virga_gl FOLDERS
    render/lib render/frame render/sky render/terrain render/models render/props render/lamps
    render/clouds/noise render/clouds/optics render/clouds/weather render/clouds/growth render/clouds/shapes
    render/clouds/media render/clouds/density render/clouds/shadow render/clouds/lightning render/clouds/ambient
    render/clouds/light_volume render/clouds/lighting render/clouds/march render/clouds/temporal
    render/clouds/accumulation render/clouds/reference render/clouds
    render/fog render/fog/reference render/world render/composite render/sprites render/precipitation render/post)

virga_layer(virga_render USES virga_subjects FOLDERS render)

virga_layer(virga_io USES virga_scene FOLDERS
    render/io/files render/io/image render/io/terrain render/io/gltf render/io/vdb render/io/scene render/loading)
# Draco comes last, as Debian's holds an stb of its own, which must not stand in for the one that we name.
target_link_libraries(virga_io PUBLIC Iconv::Iconv meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json
    OpenEXR::OpenEXR OpenVDB::openvdb Threads::Threads TIFF::TIFF tomlplusplus::tomlplusplus virga_cctz virga_geotiff
    virga_proj virga_spng virga_stb virga_webp virga_xxhash draco::draco)

virga_layer(virga_library SHARED USES virga_render virga_io FOLDERS render/include/virga)
add_library(Virga::virga ALIAS virga_library)
set_target_properties(virga_library PROPERTIES PREFIX "" OUTPUT_NAME libvirga EXPORT_NAME virga
    VERSION ${PROJECT_VERSION} SOVERSION 0 DEFINE_SYMBOL VIRGA_BUILDS_LIBRARY)
target_compile_features(virga_library INTERFACE cxx_std_17)
target_include_directories(virga_library INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_link_options(virga_library PRIVATE LINKER:--no-undefined,--version-script=${PROJECT_SOURCE_DIR}/config/exports.map)
endif()
