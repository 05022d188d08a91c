# virga_layer(NAME [SHARED] FOLDERS ... [USES ...]) makes the library NAME from the sources directly in FOLDERS. A shared
# one keeps the layers that it uses to itself.
#
# A folder may include those before it in FOLDERS, and those of the layers that NAME uses, however indirectly. The
# shaders in the folder of the same name under shaders/ keep to the same rule. The build fails if a file breaks it.
function(virga_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 layer "SHARED" "" "FOLDERS;USES")
    set(allowed "")
    foreach(used IN LISTS layer_USES)
        get_target_property(folders ${used} VIRGA_FOLDERS)
        list(APPEND allowed ${folders})
    endforeach()

    set(sources "")
    set(checked "")
    foreach(folder IN LISTS layer_FOLDERS)
        string(REGEX REPLACE "^render" shaders twin ${folder})
        file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.[ch]pp ${PROJECT_SOURCE_DIR}/${twin}/*.glsl
            ${PROJECT_SOURCE_DIR}/${twin}/*.vert ${PROJECT_SOURCE_DIR}/${twin}/*.frag ${PROJECT_SOURCE_DIR}/${twin}/*.comp)
        list(APPEND checked ${files})
        list(FILTER files INCLUDE REGEX "\\.cpp$")
        list(APPEND sources ${files})
    endforeach()

    list(APPEND allowed ${layer_FOLDERS})
    list(REMOVE_DUPLICATES allowed)
    set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${name}.checked)
    add_custom_command(
        OUTPUT ${stamp}
        COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${checked}" "-DORDER=${allowed}"
                -P ${PROJECT_SOURCE_DIR}/config/check_includes.cmake
        COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
        DEPENDS ${checked}
        COMMENT "Checking the direction of ${name}'s includes"
        VERBATIM)
    if(layer_SHARED)
        add_library(${name} SHARED ${sources} ${stamp})
        target_link_libraries(${name} PRIVATE virga_options ${layer_USES})
    else()
        add_library(${name} STATIC ${sources} ${stamp})
        target_link_libraries(${name} PUBLIC virga_options ${layer_USES})
    endif()
    set_target_properties(${name} PROPERTIES VIRGA_FOLDERS "${allowed}")
endfunction()
