#pragma once

#include <span>
#include <string>
#include <vector>

#include "render/gl/blob_cache.hpp"
#include "render/gl/shaders/bindings.hpp"
#include "render/gl/shaders/shader_source.hpp"

namespace virga::gl {

/// A uniform or a uniform block that the linked program uses.
struct ProgramInput {
    enum class Kind { value, sampler, image, block };
    static constexpr std::string_view unfiltered_ending = "_texels";

    std::string name;
    GLenum type = 0;
    GLint location = -1;
    Kind kind = Kind::value;
    GLuint unit = 0;
    GLint block_bytes = 0;
    /// A sampler called NAME_texels is the texture NAME with no filter, and clamped at its edges. A GPU reads that as
    /// fast as by texelFetch, and llvmpipe twice as fast.
    bool is_unfiltered = kind == Kind::sampler && name.ends_with(unfiltered_ending);
    Name key = name.substr(0, name.size() - (is_unfiltered ? unfiltered_ending.size() : 0));

    [[nodiscard]] bool accepts(const Uniform& uniform) const;
};

/// Identifies the text.
Signature signature_of(std::span<const ShaderSource> stages);

class Program {
public:
    /// Each stage is known by its file's ending: .vert, .frag or .comp. Throws ShaderError with the driver's log.
    /// `binaries` may spare it the compiler.
    explicit Program(std::vector<ShaderSource> stages, const BlobCache& binaries = {});

    /// Sets a loose uniform, or binds an image. Samplers and uniform blocks are bound all at once,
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
    void link() const;
    [[nodiscard]] bool load_binary(const std::string& binary) const;
    [[nodiscard]] std::string binary() const;
    void find_uniforms();
    void find_blocks();

    std::vector<ShaderSource> stages_;
    ProgramHandle handle_;
    std::vector<ProgramInput> inputs_;
    glm::ivec3 group_size_{1};
    Signature signature_;
};

}  // namespace virga::gl
