# Writes OUTPUT, the source file of version(), if the commit at ROOT has changed.
cmake_minimum_required(VERSION 3.21)
find_package(Git QUIET)
if(GIT_FOUND AND EXISTS ${ROOT}/.git)
    execute_process(COMMAND ${GIT_EXECUTABLE} rev-parse --short=7 HEAD WORKING_DIRECTORY ${ROOT}
        OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit)
    string(APPEND VERSION +${commit})
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT "#include \"render/base/version.hpp\"
const char* virga::version() { return \"@VERSION@\"; }
")
