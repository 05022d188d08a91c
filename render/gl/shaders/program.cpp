#include "render/gl/shaders/program.hpp"

#include <fmt/format.h>

#include <array>
#include <glm/gtc/type_ptr.hpp>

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

Kind kind_of(GLenum type) {
    if (type == GL_SAMPLER_2D || type == GL_SAMPLER_2D_ARRAY || type == GL_SAMPLER_3D ||
        type == GL_UNSIGNED_INT_SAMPLER_2D)
        return Kind::sampler;
    return type == GL_IMAGE_2D || type == GL_IMAGE_3D || type == GL_UNSIGNED_INT_IMAGE_2D ? Kind::image : Kind::value;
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
    void operator()(const Buffer* buffer) const {
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, input.unit, buffer->id());
    }
    void operator()(const Texture* image) const {
        glBindImageTexture(input.unit, image->id(), 0, GL_TRUE, 0, GL_READ_WRITE, image->spec().format);
    }
    void operator()(const UniformBlock& /*block*/) const {}
};

}  // namespace

bool ProgramInput::accepts(const Uniform& uniform) const {
    if (std::holds_alternative<const Texture*>(uniform)) return kind == Kind::sampler || kind == Kind::image;
    if (const auto* buffer = std::get_if<const Buffer*>(&uniform))
        return kind == Kind::buffer && (*buffer)->stride() == stride;
    if (const auto* block = std::get_if<UniformBlock>(&uniform)) {
        // A driver need not count the padding at the end.
        const std::ptrdiff_t spare = std::ssize(*block->bytes) - stride;
        return kind == Kind::block && spare >= 0 && std::cmp_less(spare, Std140Writer::vec4_bytes);
    }
    return type_of(uniform) == type;
}

Program::Program(std::vector<ShaderSource> stages) : stages_(std::move(stages)), handle_(glCreateProgram()) {
    for (const ShaderSource& stage : stages_) {
        glAttachShader(id(), compile(stage).id());
        signature_.add_bytes(std::as_bytes(std::span(stage.text)));
    }
    glLinkProgram(id());
    GLint linked = GL_FALSE;
    glGetProgramiv(id(), GL_LINK_STATUS, &linked);
    const std::string& path = stages_.back().files.front();
    if (linked == GL_FALSE) {
        throw ShaderError(fmt::format("{} does not link:\n{}", path, info_log(glGetProgramInfoLog, id())));
    }
    glObjectLabel(GL_PROGRAM, id(), -1, path.c_str());
    if (is_compute()) glGetProgramiv(id(), GL_COMPUTE_WORK_GROUP_SIZE, glm::value_ptr(group_size_));
    find_uniforms();
    find_buffers();
    find_blocks();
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
    check(Kind::image, 8, "images");
    check(Kind::buffer, 8, "storage blocks");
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
        inputs_.push_back({.name = name.data(), .kind = Kind::block, .unit = index, .stride = bytes});
    }
}

void Program::find_buffers() {
    GLint count = 0;
    glGetProgramInterfaceiv(id(), GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES, &count);
    for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
        std::array<char, 256> name{};
        glGetProgramResourceName(id(), GL_SHADER_STORAGE_BLOCK, index, static_cast<GLsizei>(name.size()), nullptr,
                                 name.data());
        // Each block holds one array, so any of its variables tells the stride.
        const auto property = [&](GLenum kind, GLuint resource, GLenum which) {
            GLint value = 0;
            glGetProgramResourceiv(id(), kind, resource, 1, &which, 1, nullptr, &value);
            return value;
        };
        // Mesa writes the whole list, whatever room it is told of.
        const GLint variable_count = std::max(property(GL_SHADER_STORAGE_BLOCK, index, GL_NUM_ACTIVE_VARIABLES), 1);
        std::vector<GLint> variables(static_cast<std::size_t>(variable_count));
        const GLenum list = GL_ACTIVE_VARIABLES;
        glGetProgramResourceiv(id(), GL_SHADER_STORAGE_BLOCK, index, 1, &list, variable_count, nullptr,
                               variables.data());
        const auto variable = static_cast<GLuint>(variables.front());
        const GLint stride = std::max(property(GL_BUFFER_VARIABLE, variable, GL_TOP_LEVEL_ARRAY_STRIDE),
                                      property(GL_BUFFER_VARIABLE, variable, GL_ARRAY_STRIDE));
        glShaderStorageBlockBinding(id(), index, index);
        inputs_.push_back({.name = name.data(), .kind = Kind::buffer, .unit = index, .stride = stride});
    }
}

}  // namespace virga::gl
