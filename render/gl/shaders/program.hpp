#pragma once

#include <span>
#include <string>
#include <vector>

#include "render/gl/shaders/bindings.hpp"
#include "render/gl/shaders/shader_source.hpp"

namespace virga::gl {

/// For each stage, by OpenGL 4.5.
inline constexpr int guaranteed_samplers = 16;
inline constexpr int guaranteed_uniform_blocks = 14;

/// A uniform, a storage block or a uniform block that the linked program uses.
struct ProgramInput {
    enum class Kind { value, sampler, image, buffer, block };

    std::string name;
    GLenum type = 0;
    GLint location = -1;
    Kind kind = Kind::value;
    GLuint unit = 0;
    GLint stride = 0;  ///< Of a buffer's elements. A uniform block is all one element.

    [[nodiscard]] bool accepts(const Uniform& uniform) const;
};

class Program {
public:
    /// Each stage is known by its file's ending: .vert, .frag or .comp. Throws ShaderError with the driver's log.
    explicit Program(std::vector<ShaderSource> stages);

    /// Sets a loose uniform, or binds an image or a storage buffer. Samplers and uniform blocks are bound all at once,
    /// by the caller.
    void set(const ProgramInput& input, const Uniform& uniform) const;
    /// A driver that allows more than OpenGL 4.5 guarantees would hide that a program fails on others.
    [[nodiscard]] std::vector<std::string> exceeded_limits() const;

    [[nodiscard]] GLuint id() const { return handle_.id(); }
    [[nodiscard]] std::span<const ProgramInput> inputs() const { return inputs_; }
    [[nodiscard]] std::span<const ShaderSource> stages() const { return stages_; }
    [[nodiscard]] bool is_compute() const { return stages_.size() == 1; }
    [[nodiscard]] glm::ivec3 group_size() const { return group_size_; }
    [[nodiscard]] Signature signature() const { return signature_; }

private:
    void find_uniforms();
    void find_buffers();
    void find_blocks();

    std::vector<ShaderSource> stages_;
    ProgramHandle handle_;
    std::vector<ProgramInput> inputs_;
    glm::ivec3 group_size_{1};
    Signature signature_;
};

}  // namespace virga::gl
