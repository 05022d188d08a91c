#pragma once

#include "render/gl/driver.hpp"
#include "render/gl/passes/pass.hpp"
#include "render/gl/passes/uniform_arena.hpp"
#include "render/gl/shaders/program.hpp"

namespace virga::gl {

/// The value that a pass gives to each input of its program. An input that it lacks is not listed.
using BoundInputs = std::vector<std::pair<const ProgramInput*, Uniform>>;

/// Issues the OpenGL commands of one pass: its bindings, its state, and its draw or dispatch.
class PassExecutor {
public:
    explicit PassExecutor(Tuning tuning);

    /// A draw over the targets covers the `rows` from x up to y. Throws std::logic_error for a target that the shader
    /// has no output for. A mesh's parts put their own values into `bound` in turn.
    void execute(const Pass& pass, const Program& program, BoundInputs& bound, glm::ivec2 rows);

    /// From now on each draw and dispatch is of nothing.
    void stop_drawing() { draws_ = false; }
    [[nodiscard]] bool draws() const { return draws_; }

private:
    void bind(const Program& program, const BoundInputs& bound);
    void draw(const Pass& pass, const Program& program, BoundInputs& bound, glm::ivec2 rows);
    void rasterise(const Geometry& geometry, const Program& program, BoundInputs& bound);

    bool is_software_;
    bool draws_ = true;
    UniformArena uniforms_;
    // By their units; kept for their memory.
    std::vector<GLuint> textures_;
    std::vector<const UniformBlock*> blocks_;

    VertexArrayHandle no_vertices_;
    SamplerHandle unfiltered_;
};

/// Nothing, if the pass has no depth test.
Texture* depth_of(const Pass& pass);
/// The texture whose contents stand for all of a pass's targets.
Texture& main_target(const Pass& pass);

}  // namespace virga::gl
