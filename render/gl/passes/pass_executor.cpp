#include "render/gl/passes/pass_executor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace virga::gl {
namespace {

constexpr std::size_t max_color_targets = 5;

void dispatch(const Pass& pass, const Program& program) {
    glm::ivec3 size = pass.writes.front().texture->size();
    if (pass.by_column) size.z = 1;
    const glm::uvec3 groups((size + program.group_size() - 1) / program.group_size());
    glDispatchCompute(groups.x, groups.y, groups.z);
    // Image stores are the only writes that OpenGL does not order for us. These are all the ways we go on to use them.
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT |
                    GL_TEXTURE_UPDATE_BARRIER_BIT);
}

void set_enabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

void cover_targets(const Pass& pass, glm::ivec2 rows) {
    const glm::ivec3 size = pass.writes.front().texture->size();
    glViewport(0, 0, size.x, size.y);
    glDepthFunc(static_cast<GLenum>(pass.mask.use));
    glDepthMask(pass.mask.use == Mask::Use::write ? GL_TRUE : GL_FALSE);

    // A large target goes in bands, each submitted alone, so that no command runs long enough to wake a GPU's watchdog.
    const int pixels_per_band = pass.is_heavy ? 1 << 17 : 1 << 21;
    const int band = std::max(pixels_per_band / size.x, 1);
    for (int row = rows.x; row < rows.y; row += band) {
        if (row != rows.x) glFlush();
        glScissor(0, row, size.x, std::min(band, rows.y - row));
        glDrawArrays(GL_TRIANGLES, 0, pass.tiles ? 6 * pass.tiles->kinds->size().x * pass.tiles->kinds->size().y : 3);
    }
}

void rasterise(const Geometry& geometry) {
    const glm::ivec4 box = geometry.viewport;
    glViewport(box.x, box.y, box.z, box.w);
    glScissor(box.x, box.y, box.z, box.w);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_TRUE);
    glClearDepth(0);
    if (geometry.clears) glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glFrontFace(geometry.fronts_are_clockwise ? GL_CW : GL_CCW);
    set_enabled(GL_CULL_FACE, geometry.culls_backs);
    if (geometry.mesh == nullptr) {
        glDrawArraysInstanced(GL_TRIANGLES, 0, geometry.vertices, geometry.instances);
    } else {
        glBindVertexArray(geometry.mesh->id());
        const std::size_t offset = sizeof(GLuint) * static_cast<unsigned>(geometry.first_index);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer.
        const auto* const first = reinterpret_cast<const void*>(offset);
        glDrawElementsInstanced(GL_TRIANGLES, geometry.vertices, GL_UNSIGNED_INT, first, geometry.instances);
    }
    glDisable(GL_CULL_FACE);
    glFrontFace(GL_CCW);
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
}

}  // namespace

Texture* depth_of(const Pass& pass) {
    return pass.geometry ? pass.geometry->depth : pass.mask.texture;
}

PassExecutor::PassExecutor()
    : framebuffer_(create<FramebufferHandle>(glCreateFramebuffers)),
      no_vertices_(create<VertexArrayHandle>(glCreateVertexArrays)) {}

void PassExecutor::execute(const Pass& pass, const Program& program, const BoundInputs& bound, glm::ivec2 rows) {
    bind(program, bound);
    program.is_compute() ? dispatch(pass, program) : draw(pass, program, rows);
}

void PassExecutor::bind(const Program& program, const BoundInputs& bound) {
    const auto count = [&](ProgramInput::Kind kind) {
        return static_cast<std::size_t>(std::ranges::count(program.inputs(), kind, &ProgramInput::kind));
    };
    // A sampler that is not given gets no texture, and reads as black.
    std::vector<GLuint> textures(count(ProgramInput::Kind::sampler));
    std::vector<UniformBlock> blocks(count(ProgramInput::Kind::block));
    glUseProgram(program.id());
    for (const auto& [input, uniform] : bound) {
        if (input->kind == ProgramInput::Kind::sampler) {
            textures.at(input->unit) = std::get<const Texture*>(uniform)->id();
        } else if (input->kind == ProgramInput::Kind::block) {
            blocks.at(input->unit) = std::get<UniformBlock>(uniform);
        } else {
            program.set(*input, uniform);
        }
    }
    glBindTextures(0, static_cast<GLsizei>(textures.size()), textures.data());
    uniforms_.bind(blocks);
}

void PassExecutor::attach(const Pass& pass, const Program& program) const {
    std::array<GLuint, max_color_targets> textures{};
    for (const Target& target : pass.writes) {
        const GLint location = glGetFragDataLocation(program.id(), target.name.c_str());
        if (location < 0)
            throw std::logic_error(fmt::format("{}: the shader has no output '{}'", pass.name, target.name));
        textures.at(static_cast<std::size_t>(location)) = target.texture->id();
    }
    std::array<GLenum, max_color_targets> buffers{};
    for (GLenum i = 0; i < max_color_targets; ++i) {
        glNamedFramebufferTexture(framebuffer_.id(), GL_COLOR_ATTACHMENT0 + i, textures.at(i), 0);
        buffers.at(i) = textures.at(i) == 0 ? GL_NONE : GL_COLOR_ATTACHMENT0 + i;
    }
    glNamedFramebufferDrawBuffers(framebuffer_.id(), static_cast<GLsizei>(buffers.size()), buffers.data());
    glNamedFramebufferTexture(framebuffer_.id(), GL_DEPTH_ATTACHMENT,
                              depth_of(pass) == nullptr ? 0 : depth_of(pass)->id(), 0);
}

void PassExecutor::draw(const Pass& pass, const Program& program, glm::ivec2 rows) const {
    attach(pass, program);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    glBindVertexArray(no_vertices_.id());
    set_enabled(GL_DEPTH_TEST, depth_of(pass) != nullptr);
    set_enabled(GL_BLEND, pass.blend != Blend::none);
    glBlendColor(0, 0, 0, pass.mix_weight);
    if (pass.blend == Blend::over) glBlendFuncSeparate(GL_ONE, GL_SRC_ALPHA, GL_ZERO, GL_SRC_ALPHA);
    if (pass.blend == Blend::multiply) glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    if (pass.blend == Blend::under) glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    if (pass.blend == Blend::mix) glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    glEnable(GL_SCISSOR_TEST);
    pass.geometry ? rasterise(*pass.geometry) : cover_targets(pass, rows);
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

}  // namespace virga::gl
