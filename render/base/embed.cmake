# Writes OUTPUT, a source file that holds each of FILES (relative to ROOT), and FONT as "ui_font". See embedded.hpp.
set(arrays "")
set(entries "")
if(FONT)
    list(APPEND FILES ui_font)
endif()
foreach(path IN LISTS FILES)
    set(source ${ROOT}/${path})
    if(path STREQUAL ui_font)
        set(source ${FONT})
    endif()
    string(MAKE_C_IDENTIFIER ${path} name)
    file(READ ${source} hex HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
    string(APPEND arrays "constexpr char ${name}[] = {${bytes} 0};\n")
    string(APPEND entries "        {\"${path}\", {${name}, sizeof(${name}) - 1}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"render/base/embedded.hpp\"
namespace virga {
namespace {
${arrays}}
const EmbeddedFiles& embedded_files() {
    static const EmbeddedFiles files{
${entries}    };
    return files;
}
}
")
