#include "render/gl/passes/pass_executor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "render/gl/driver.hpp"

namespace virga::gl {
namespace {

constexpr std::size_t max_color_targets = 5;

/// Image stores are the only writes that OpenGL does not order for us. These are all the ways we go on to use them.
void order_image_stores() {
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_FRAMEBUFFER_BARRIER_BIT |
                    GL_TEXTURE_UPDATE_BARRIER_BIT);
}

bool is_image(const Target& target, const Program& program) {
    return std::ranges::any_of(program.inputs(), [&](const ProgramInput& input) {
        return input.kind == ProgramInput::Kind::image && input.name == target.name;
    });
}

void dispatch(const Pass& pass, const Program& program, bool draws) {
    glm::ivec3 size = pass.writes.front().texture->size();
    if (pass.by_column) size.z = 1;
    const glm::uvec3 groups((size + program.group_size() - 1) / program.group_size());
    glDispatchCompute(draws ? groups.x : 0, groups.y, groups.z);
}

void set_enabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

void cover_targets(const Pass& pass, glm::ivec2 rows, bool draws) {
    const int vertices = pass.tiles ? 6 * pass.tiles->kinds->size().x * pass.tiles->kinds->size().y : 3;
    // The first target may be an image, of any size.
    const glm::ivec3 size = (pass.mask.texture != nullptr ? pass.mask.texture : pass.writes.front().texture)->size();
    glViewport(0, 0, size.x, size.y);
    glDepthFunc(static_cast<GLenum>(pass.mask.use));
    glDepthMask(pass.mask.use == Mask::Use::write || pass.mask.use == Mask::Use::lower ? GL_TRUE : GL_FALSE);

    // Heavy work goes in bands, each submitted alone, so that no command runs long enough to wake a GPU's watchdog.
    constexpr int pixels_per_band = 1 << 17;
    const int band = pass.is_heavy ? std::max(pixels_per_band / size.x, 1) : size.y;
    for (int row = rows.x; row < std::min(rows.y, size.y); row += band) {
        glScissor(0, row, size.x, std::min(band, rows.y - row));
        glDrawArrays(GL_TRIANGLES, 0, draws ? vertices : 0);
        if (pass.is_heavy) glFlush();
    }
}

using Attachments = std::array<Texture*, max_color_targets + 1>;

/// By their locations, and then the depth.
Attachments attachments_of(const Pass& pass, const Program& program) {
    Attachments attachments{};
    for (const Target& target : pass.writes) {
        if (is_image(target, program)) continue;
        const GLint location = glGetFragDataLocation(program.id(), target.name.c_str());
        if (location < 0)
            throw std::logic_error(fmt::format("{}: the shader has no output '{}'", pass.name, target.name));
        attachments.at(static_cast<std::size_t>(location)) = target.texture;
    }
    attachments.back() = depth_of(pass);
    return attachments;
}

/// Kept, since a driver validates a framebuffer again whenever an attachment changes.
GLuint framebuffer_for(const Pass& pass, const Program& program) {
    Signature targets = program.signature();
    for (const Target& target : pass.writes) targets.add_text(target.name).add(target.texture->id());
    if (const Texture* depth = depth_of(pass)) targets.add(depth->id());
    for (const auto& [key, kept] : main_target(pass).framebuffers().by_targets) {
        if (key == targets && kept->id() != 0) return kept->id();
    }

    const Attachments attachments = attachments_of(pass, program);
    const auto made = std::make_shared<FramebufferHandle>(create<FramebufferHandle>(glCreateFramebuffers));
    std::array<GLenum, max_color_targets> buffers{};
    for (GLenum i = 0; i < attachments.size(); ++i) {
        Texture* const texture = attachments.at(i);
        if (texture == nullptr) continue;
        if (i < max_color_targets) buffers.at(i) = GL_COLOR_ATTACHMENT0 + i;
        glNamedFramebufferTexture(made->id(), i < max_color_targets ? buffers.at(i) : GL_DEPTH_ATTACHMENT,
                                  texture->id(), 0);
        auto& kept = texture->framebuffers().by_targets;
        std::erase_if(kept, [](const auto& one) { return one.second->id() == 0; });
        kept.emplace_back(targets, made);
    }
    glNamedFramebufferDrawBuffers(made->id(), static_cast<GLsizei>(buffers.size()), buffers.data());
    return made->id();
}

void bind_unfiltered(const Program& program, GLuint sampler) {
    for (const ProgramInput& input : program.inputs()) {
        if (input.is_unfiltered) glBindSampler(input.unit, sampler);
    }
}

void clear_elsewhere(const Pass& pass, const Program& program) {
    for (const Target& target : pass.writes) {
        if (target.elsewhere)
            glClearBufferfv(GL_COLOR, glGetFragDataLocation(program.id(), target.name.c_str()), &target.elsewhere->x);
    }
    if (!pass.mask.elsewhere) return;
    glDepthMask(GL_TRUE);
    glClearBufferfv(GL_DEPTH, 0, &*pass.mask.elsewhere);
}

void set_blending(const Pass& pass) {
    set_enabled(GL_BLEND, pass.blend != Blend::none);
    if (pass.blend == Blend::over) glBlendFuncSeparate(GL_ONE, GL_SRC_ALPHA, GL_ZERO, GL_SRC_ALPHA);
    if (pass.blend == Blend::multiply) glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    if (pass.blend == Blend::under) glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    if (pass.blend != Blend::mix) return;
    glBlendColor(0, 0, 0, pass.mix_weight);
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
}

}  // namespace

Texture* depth_of(const Pass& pass) {
    return pass.geometry ? pass.geometry->depth : pass.mask.texture;
}

Texture& main_target(const Pass& pass) {
    return pass.geometry && pass.geometry->depth != nullptr ? *pass.geometry->depth : *pass.writes.front().texture;
}

PassExecutor::PassExecutor(Tuning tuning)
    : is_software_(tuning == Tuning::software),
      no_vertices_(create<VertexArrayHandle>(glCreateVertexArrays)),
      unfiltered_(create<SamplerHandle>(glCreateSamplers)) {
    for (const GLenum filter : std::array<GLenum, 2>{GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glSamplerParameteri(unfiltered_.id(), filter, GL_NEAREST);
    for (const GLenum axis : std::array<GLenum, 3>{GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
        glSamplerParameteri(unfiltered_.id(), axis, GL_CLAMP_TO_EDGE);
}

void PassExecutor::execute(const Pass& pass, const Program& program, BoundInputs& bound, glm::ivec2 rows) {
    glUseProgram(program.id());
    bind(program, bound);
    bind_unfiltered(program, unfiltered_.id());
    program.is_compute() ? dispatch(pass, program, draws_) : draw(pass, program, bound, rows);
    if (std::ranges::any_of(pass.writes, [&](const Target& target) { return is_image(target, program); }))
        order_image_stores();
    bind_unfiltered(program, 0);
}

void PassExecutor::draw(const Pass& pass, const Program& program, BoundInputs& bound, glm::ivec2 rows) {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_for(pass, program));
    const Mesh* const mesh = pass.geometry ? pass.geometry->mesh : nullptr;
    glBindVertexArray(mesh != nullptr ? mesh->id() : no_vertices_.id());
    set_enabled(GL_DEPTH_TEST, depth_of(pass) != nullptr);
    set_blending(pass);
    if (draws_) clear_elsewhere(pass, program);
    glEnable(GL_SCISSOR_TEST);
    // The default logic op changes no result. It keeps llvmpipe from compiling the shader twice, once for whole tiles.
    const bool copies = is_software_ && pass.blend == Blend::none;
    if (copies) {
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(GL_COPY);
    }
    pass.geometry ? rasterise(*pass.geometry, program, bound) : cover_targets(pass, rows, draws_);
    if (copies) glDisable(GL_COLOR_LOGIC_OP);
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
}

void PassExecutor::bind(const Program& program, const BoundInputs& bound) {
    // A sampler that is not given gets no texture, and reads as black.
    textures_.clear();
    blocks_.clear();
    for (const ProgramInput& input : program.inputs()) {
        if (input.kind == ProgramInput::Kind::sampler) textures_.push_back(0);
        if (input.kind == ProgramInput::Kind::block) blocks_.push_back(nullptr);
    }
    for (const auto& [input, uniform] : bound) {
        if (input->kind == ProgramInput::Kind::sampler) {
            textures_.at(input->unit) = std::get<const Texture*>(uniform)->id();
        } else if (input->kind == ProgramInput::Kind::block) {
            blocks_.at(input->unit) = &std::get<UniformBlock>(uniform);
        } else {
            program.set(*input, uniform);
        }
    }
    glBindTextures(0, static_cast<GLsizei>(textures_.size()), textures_.data());
    uniforms_.bind(blocks_);
}

void PassExecutor::rasterise(const Geometry& geometry, const Program& program, BoundInputs& bound) {
    const glm::ivec4 box = geometry.viewport;
    glViewport(box.x, box.y, box.z, box.w);
    glScissor(box.x, box.y, box.z, box.w);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_TRUE);
    glClearDepth(0);
    if (geometry.clears && draws_) glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    if (geometry.mesh == nullptr)
        glDrawArraysInstanced(GL_TRIANGLES, 0, geometry.vertices, draws_ ? geometry.instances : 0);
    for (const MeshPart& part : geometry.parts) {
        for (auto& [input, uniform] : bound) {
            if (const Uniform* own = part.values.find(input->key)) uniform = *own;
        }
        bind(program, bound);
        glFrontFace(part.is_mirrored != geometry.is_mirrored ? GL_CW : GL_CCW);
        set_enabled(GL_CULL_FACE, geometry.culls_backs && !part.is_double_sided);
        const std::size_t offset = sizeof(GLuint) * static_cast<unsigned>(part.first_index);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer.
        const auto* const first = reinterpret_cast<const void*>(offset);
        glDrawElementsInstanced(GL_TRIANGLES, part.indices, GL_UNSIGNED_INT, first, draws_ ? part.instances : 0);
    }
    glDisable(GL_CULL_FACE);
    glFrontFace(GL_CCW);
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
}

}  // namespace virga::gl
