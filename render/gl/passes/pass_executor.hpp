#pragma once

#include "render/gl/passes/pass.hpp"
#include "render/gl/passes/uniform_arena.hpp"
#include "render/gl/shaders/program.hpp"

namespace virga::gl {

/// The value that a pass gives to each input of its program. An input that it lacks is not listed.
using BoundInputs = std::vector<std::pair<const ProgramInput*, Uniform>>;

/// Issues the OpenGL commands of one pass: its bindings, its state, and its draw or dispatch.
class PassExecutor {
public:
    PassExecutor();

    /// A draw over the targets covers the `rows` from x up to y. Throws std::logic_error for a target that the shader
    /// has no output for.
    void execute(const Pass& pass, const Program& program, const BoundInputs& bound, glm::ivec2 rows);

private:
    void bind(const Program& program, const BoundInputs& bound);
    void attach(const Pass& pass, const Program& program) const;
    void draw(const Pass& pass, const Program& program, glm::ivec2 rows) const;

    UniformArena uniforms_;
    FramebufferHandle framebuffer_;
    VertexArrayHandle no_vertices_;
};

/// Nothing, if the pass has no depth test.
Texture* depth_of(const Pass& pass);

}  // namespace virga::gl
