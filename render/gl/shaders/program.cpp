#include "render/gl/shaders/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <glm/gtc/type_ptr.hpp>

#include "render/gl/driver.hpp"

namespace virga::gl {
namespace {

using Kind = ProgramInput::Kind;

template <class GetLog>
std::string info_log(GetLog get_log, GLuint id) {
    std::array<char, 4096> log{};
    get_log(id, static_cast<GLsizei>(log.size()), nullptr, log.data());
    return log.data();
}

ShaderHandle compile(const ShaderSource& source) {
    const std::string& path = source.files.front();
    GLenum stage = GL_COMPUTE_SHADER;
    if (path.ends_with(".vert")) stage = GL_VERTEX_SHADER;
    if (path.ends_with(".frag")) stage = GL_FRAGMENT_SHADER;

    ShaderHandle shader(glCreateShader(stage));
    const char* const text = source.text.c_str();
    glShaderSource(shader.id(), 1, &text, nullptr);
    glCompileShader(shader.id());
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader.id(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) {
        throw ShaderError(fmt::format("{} does not compile:\n{}", path,
                                      source.with_file_names(info_log(glGetShaderInfoLog, shader.id()))));
    }
    return shader;
}

bool is_linked(GLuint program) {
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    return linked == GL_TRUE;
}

std::vector<GLint> binary_formats() {
    GLint count = 0;
    glGetIntegerv(GL_NUM_PROGRAM_BINARY_FORMATS, &count);
    std::vector<GLint> formats(static_cast<std::size_t>(count));
    if (count > 0) glGetIntegerv(GL_PROGRAM_BINARY_FORMATS, formats.data());
    return formats;
}

Kind kind_of(GLenum type) {
    if (type == GL_SAMPLER_2D || type == GL_SAMPLER_2D_ARRAY || type == GL_SAMPLER_3D ||
        type == GL_UNSIGNED_INT_SAMPLER_2D || type == GL_UNSIGNED_INT_SAMPLER_2D_ARRAY)
        return Kind::sampler;

    const bool is_image =
        type == GL_IMAGE_2D || type == GL_IMAGE_2D_ARRAY || type == GL_IMAGE_3D || type == GL_UNSIGNED_INT_IMAGE_2D;
    return is_image ? Kind::image : Kind::value;
}

int components_of(GLenum type) {
    if (type == GL_FLOAT_MAT3) return 12;
    if (type == GL_FLOAT_VEC3 || type == GL_FLOAT_VEC4) return 4;
    return type == GL_FLOAT_VEC2 || type == GL_INT_VEC2 ? 2 : 1;
}

/// The type of a loose uniform that takes this value; or 0.
GLenum type_of(const Uniform& uniform) {
    const auto is = [&]<class Value>(Value /*sample*/, GLenum type) {
        return std::holds_alternative<Value>(uniform) ? type : 0;
    };
    return is(bool{}, GL_BOOL) | is(int{}, GL_INT) | is(float{}, GL_FLOAT) | is(glm::vec2{}, GL_FLOAT_VEC2) |
           is(glm::vec3{}, GL_FLOAT_VEC3) | is(glm::vec4{}, GL_FLOAT_VEC4) | is(glm::ivec2{}, GL_INT_VEC2) |
           is(glm::mat3{}, GL_FLOAT_MAT3);
}

struct UniformSetter {
    GLuint program;
    const ProgramInput& input;

    void operator()(bool v) const { glProgramUniform1i(program, input.location, v ? 1 : 0); }
    void operator()(int v) const { glProgramUniform1i(program, input.location, v); }
    void operator()(float v) const { glProgramUniform1f(program, input.location, v); }
    void operator()(glm::vec2 v) const { glProgramUniform2f(program, input.location, v.x, v.y); }
    void operator()(glm::vec3 v) const { glProgramUniform3f(program, input.location, v.x, v.y, v.z); }
    void operator()(glm::vec4 v) const { glProgramUniform4f(program, input.location, v.x, v.y, v.z, v.w); }
    void operator()(glm::ivec2 v) const { glProgramUniform2i(program, input.location, v.x, v.y); }
    void operator()(const glm::mat3& v) const {
        glProgramUniformMatrix3fv(program, input.location, 1, GL_FALSE, glm::value_ptr(v));
    }

    void operator()(const Texture* image) const {
        glBindImageTexture(input.unit, image->id(), 0, GL_TRUE, 0, GL_READ_WRITE, image->spec().format);
    }
    void operator()(const UniformBlock& /*block*/) const {}
};

}  // namespace

bool ProgramInput::accepts(const Uniform& uniform) const {
    if (std::holds_alternative<const Texture*>(uniform)) return kind == Kind::sampler || kind == Kind::image;

    if (const auto* block = std::get_if<UniformBlock>(&uniform)) {
        // A driver need not count the padding at the end.
        const std::ptrdiff_t spare = std::ssize(*block->bytes) - block_bytes;
        return kind == Kind::block && spare >= 0 && std::cmp_less(spare, Std140Writer::vec4_bytes);
    }
    return type_of(uniform) == type;
}

Signature signature_of(std::span<const ShaderSource> stages) {
    Signature signature;
    for (const ShaderSource& stage : stages) signature.add_text(stage.text);
    return signature;
}

Program::Program(std::vector<ShaderSource> stages, const BlobCache& binaries)
    : stages_(std::move(stages)), handle_(glCreateProgram()), signature_(signature_of(stages_)) {
    const Signature key = on_this_driver(signature_);
    if (!binaries.load || !load_binary(binaries.load(key).value_or(""))) {
        link();
        if (const std::string bytes = binaries.store ? binary() : ""; !bytes.empty()) binaries.store(key, bytes);
    }
    glObjectLabel(GL_PROGRAM, id(), -1, stages_.back().files.front().c_str());
    if (is_compute()) glGetProgramiv(id(), GL_COMPUTE_WORK_GROUP_SIZE, glm::value_ptr(group_size_));
    find_uniforms();
    find_blocks();
}

void Program::link() const {
    for (const ShaderSource& stage : stages_) glAttachShader(id(), compile(stage).id());
    glProgramParameteri(id(), GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_TRUE);
    glLinkProgram(id());
    if (is_linked(id())) return;
    throw ShaderError(
        fmt::format("{} does not link:\n{}", stages_.back().files.front(), info_log(glGetProgramInfoLog, id())));
}

// A binary is kept with its format in front. A driver may refuse one that it gave earlier.
bool Program::load_binary(const std::string& binary) const {
    GLint format = 0;
    if (binary.size() <= sizeof format) return false;
    std::memcpy(&format, binary.data(), sizeof format);
    if (std::ranges::count(binary_formats(), format) == 0) return false;
    glProgramBinary(id(), static_cast<GLenum>(format), &binary[sizeof format],
                    static_cast<GLsizei>(binary.size() - sizeof format));
    return is_linked(id());
}

std::string Program::binary() const {
    GLint length = 0;
    if (!binary_formats().empty()) glGetProgramiv(id(), GL_PROGRAM_BINARY_LENGTH, &length);
    if (length <= 0) return {};
    GLenum format = 0;
    std::string bytes(sizeof format + static_cast<std::size_t>(length), 0);
    glGetProgramBinary(id(), length, nullptr, &format, &bytes[sizeof format]);
    check_no_reset();
    std::memcpy(bytes.data(), &format, sizeof format);
    return bytes;
}

std::vector<std::string> Program::exceeded_limits() const {
    std::vector<std::string> messages;
    const auto check = [&](Kind kind, int limit, const char* what) {
        int used = 0;
        for (const ProgramInput& input : inputs_) used += input.kind == kind ? components_of(input.type) : 0;
        if (used > limit)
            messages.push_back(fmt::format("{} uses {} {}, but only {} are guaranteed", stages_.back().files.front(),
                                           used, what, limit));
    };
    check(Kind::value, 1024, "uniform components");
    check(Kind::sampler, guaranteed_samplers, "samplers");
    check(Kind::image, guaranteed_images, "images");
    check(Kind::block, guaranteed_uniform_blocks, "uniform blocks");
    return messages;
}

void Program::set(const ProgramInput& input, const Uniform& uniform) const {
    std::visit(UniformSetter{id(), input}, uniform);
}

void Program::find_uniforms() {
    GLint count = 0;
    glGetProgramiv(id(), GL_ACTIVE_UNIFORMS, &count);
    GLuint samplers = 0;
    GLuint images = 0;
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        std::array<char, 256> buffer{};
        GLint elements = 0;
        GLenum type = 0;
        glGetActiveUniform(id(), index, static_cast<GLsizei>(buffer.size()), nullptr, &elements, &type, buffer.data());
        const std::string_view first = buffer.data();
        GLint block = -1;
        glGetActiveUniformsiv(id(), 1, &index, GL_UNIFORM_BLOCK_INDEX, &block);
        if (first.starts_with("gl_") || block >= 0) continue;

        for (GLint element = 0; element < elements; ++element) {
            // An array is reported once, as "name[0]".
            const std::string name =
                element == 0 ? std::string(first) : fmt::format("{}[{}]", first.substr(0, first.rfind('[')), element);
            ProgramInput input{name, type, glGetUniformLocation(id(), name.c_str()), kind_of(type)};
            if (input.kind != Kind::value) {
                input.unit = input.kind == Kind::sampler ? samplers++ : images++;
                glProgramUniform1i(id(), input.location, static_cast<GLint>(input.unit));
            }
            inputs_.push_back(std::move(input));
        }
    }
}

void Program::find_blocks() {
    GLint count = 0;
    glGetProgramiv(id(), GL_ACTIVE_UNIFORM_BLOCKS, &count);
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        std::array<char, 256> name{};
        GLint bytes = 0;
        glGetActiveUniformBlockName(id(), index, static_cast<GLsizei>(name.size()), nullptr, name.data());
        glGetActiveUniformBlockiv(id(), index, GL_UNIFORM_BLOCK_DATA_SIZE, &bytes);
        glUniformBlockBinding(id(), index, index);
        inputs_.push_back({.name = name.data(), .kind = Kind::block, .unit = index, .block_bytes = bytes});
    }
}

}  // namespace virga::gl
