find_package(GTest REQUIRED)
find_program(GLSLANG_COMMAND glslangValidator REQUIRED)
find_program(XVFB_RUN_COMMAND xvfb-run REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(virga_test_support STATIC ${sources})
set_source_files_properties(support/vdb_maker.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
target_link_libraries(virga_test_support PUBLIC virga_editor GTest::gtest)
target_compile_definitions(virga_test_support PUBLIC
    VIRGA_BINARY="$<TARGET_FILE:virga>" VIRGA_SOURCE="${PROJECT_SOURCE_DIR}" VIRGA_GLSLANG="${GLSLANG_COMMAND}"
    VIRGA_CMAKE="${CMAKE_COMMAND}")

file(GLOB sources CONFIGURE_DEPENDS fit/*.cpp)
add_executable(virga_fit ${sources})
target_link_libraries(virga_fit PRIVATE virga_test_support CLI11::CLI11)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(virga_tests ${sources})
target_link_libraries(virga_tests PRIVATE virga_test_support Virga::virga GTest::gtest_main)
# The tests spend their time in the driver, so optimising them would only slow the build.
foreach(target virga_tests virga_fit)
    target_compile_options(${target} PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
endforeach()
add_dependencies(virga_tests virga)

# Settings, autosaves and caches stay out of the user's own folders.
set(home ${CMAKE_CURRENT_BINARY_DIR}/home)
set(environment XDG_CACHE_HOME=${home} XDG_CONFIG_HOME=${home} XDG_STATE_HOME=${home})

# Tests in one process share compiled shaders and generated textures. There are two, as the driver compiles on one core.
function(virga_add_shards name filter)
    foreach(shard 0 1)
        add_test(NAME ${name}_${shard} COMMAND virga_tests --gtest_filter=${filter} ${ARGN})
        set_tests_properties(${name}_${shard} PROPERTIES LABELS ${name}
            ENVIRONMENT "${environment};GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
    endforeach()
endfunction()
virga_add_shards(headless -Window.*:Accuracy.*:Soak.*)

# `./run quick` leaves out the tests that compile many variants of the shaders, trace paths, or draw many frames.
set(slow Window.* Accuracy.* Soak.* Measures.* Shaders.Stay* Shaders.AllAreUsed* Tuning.Both* Properties.* Loops.*
    GrownClouds.Are* GrownClouds.Swell* Reconstruction.* Films.Exposure* Library.* CloudLight.* Relief.Of* RealTimeLighting.*Tracer* RealTimeFog.* PathTracer.*
    StepCloud.* Released.*Stay* Life.* FramePacer.* Stills.* Optics.* Water.* Wind.Turning* Night.* Flight.* Memory.*
    BeamRoots.* FogOutlines.* Drops.* CommandLine.Check* CommandLine.Bench* Volumes.ACloudThatIsExported*)
list(JOIN slow : slow)
virga_add_shards(quick -${slow} CONFIGURATIONS quick)
add_test(NAME chosen COMMAND virga_tests CONFIGURATIONS quick)
set_tests_properties(chosen PROPERTIES ENVIRONMENT "${environment}")

add_test(NAME window COMMAND ${XVFB_RUN_COMMAND} --auto-servernum --server-args "-screen 0 1280x800x24"
    $<TARGET_FILE:virga_tests> --gtest_filter=Window.*)
set_tests_properties(window PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1500)

add_test(NAME installed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library/installed.sh ${PROJECT_BINARY_DIR})
set_tests_properties(installed PROPERTIES ENVIRONMENT "${environment}")
# Here too, for the warnings and the lint.
add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples/embed embed)
target_link_libraries(embed PRIVATE virga_options)
target_compile_options(embed PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)

add_test(NAME docs COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/check_docs.py ${PROJECT_SOURCE_DIR})
add_test(NAME docs_checker COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/docs/check_docs_test.py)
set_tests_properties(docs PROPERTIES LABELS quick)

# These are too slow for CI. `./run long` runs them.
add_test(NAME accuracy COMMAND virga_tests --gtest_filter=Accuracy.* CONFIGURATIONS long)
add_test(NAME soak COMMAND virga_tests --gtest_filter=Soak.*:*Random*:*Mutated*:-Accuracy.* CONFIGURATIONS long)
set_tests_properties(accuracy soak PROPERTIES LABELS long TIMEOUT 36000 ENVIRONMENT "${environment};VIRGA_ROUNDS=100")

# Zink is a second OpenGL driver, over Vulkan.
file(GLOB software_vulkan /usr/share/vulkan/icd.d/lvp_icd.*json)
add_test(NAME check COMMAND virga check)
set_tests_properties(check PROPERTIES ENVIRONMENT "${environment}")
add_test(NAME check_on_zink COMMAND virga check --device zink --tuning gpu)
set_tests_properties(check_on_zink PROPERTIES
    ENVIRONMENT "LIBGL_ALWAYS_SOFTWARE=1;GALLIUM_DRIVER=zink;VK_ICD_FILENAMES=${software_vulkan};XDG_RUNTIME_DIR=${home}")
