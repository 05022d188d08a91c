#include "render/gl/pass_runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "render/gl/driver.hpp"

namespace virga::gl {
namespace {

constexpr std::size_t max_color_targets = 4;

[[noreturn]] void fail_two_owners(const Pass& pass, const std::string& name) {
    throw std::logic_error(fmt::format("{}: '{}' has two owners", pass.name, name));
}

Defines all_defines(const Pass& pass) {
    Defines defines = pass.defines;
    for (const Inputs* inputs : pass.reads) {
        for (const auto& define : inputs->defines) {
            if (!defines.insert(define).second) fail_two_owners(pass, define.first);
        }
    }
    return defines;
}

std::optional<Uniform> look_up(const Pass& pass, const ProgramInput& input, const Bindings& constants) {
    if (input.kind == ProgramInput::Kind::image) {
        const auto target = std::ranges::find(pass.writes, input.name, &Target::name);
        return target == pass.writes.end() ? std::nullopt : std::optional<Uniform>(target->texture);
    }
    if (input.name == "mask_depth") return pass.mask.value;
    if (pass.tiles && input.name == "tile_kinds") return pass.tiles->kinds;
    if (pass.tiles && input.name == "tile_kind") return pass.tiles->wanted;
    if (input.name == "tile_share") return float{Tiles::side} / glm::vec2(pass.writes.front().texture->size());

    std::optional<Uniform> result;
    const auto search = [&](const Bindings& values) {
        const auto found = values.find(input.name);
        if (found == values.end()) return;
        if (result) fail_two_owners(pass, input.name);
        result = found->second;
    };
    search(pass.values);
    search(constants);
    for (const Inputs* inputs : pass.reads) search(inputs->values);
    return result;
}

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

/// Drivers round differently, so each has results of its own.
Signature cache_key(Signature result, const Target& target) {
    const std::string names = target.name + driver_info().renderer + driver_info().version;
    return result.add(target.texture->size(), target.texture->spec().format).add_bytes(std::as_bytes(std::span(names)));
}

std::vector<std::string> stages_of(const Pass& pass) {
    if (pass.shader.ends_with(".comp")) return {pass.shader};
    if (pass.tiles) return {"lib/tiles.vert", pass.shader};
    return {pass.geometry ? pass.geometry->shader : "lib/fullscreen.vert", pass.shader};
}

Texture* depth_of(const Pass& pass) {
    return pass.geometry ? pass.geometry->depth : pass.mask.texture;
}

void cover_targets(const Pass& pass) {
    const glm::ivec3 size = pass.writes.front().texture->size();
    glViewport(0, 0, size.x, size.y);
    constexpr std::array<GLenum, 4> tests{GL_ALWAYS, GL_EQUAL, GL_LEQUAL, GL_GEQUAL};
    glDepthFunc(tests.at(static_cast<std::size_t>(pass.mask.use)));
    glDepthMask(pass.mask.use == Mask::Use::write ? GL_TRUE : GL_FALSE);

    // A large target goes in bands, each submitted alone, so that no command runs long enough to wake a GPU's watchdog.
    const int pixels_per_band = pass.is_heavy ? 1 << 17 : 1 << 21;
    const int band = std::max(pixels_per_band / size.x, 1);
    const glm::ivec2 rows = pass.rows.value_or(glm::ivec2(0, size.y));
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

PassRunner::PassRunner(ShaderReader read_shader)
    : shaders_(std::move(read_shader)),
      framebuffer_(create<FramebufferHandle>(glCreateFramebuffers)),
      no_vertices_(create<VertexArrayHandle>(glCreateVertexArrays)) {}

void PassRunner::run(const Pass& pass) {
    const Program* const ready = shaders_.program(stages_of(pass), all_defines(pass), !is_hurried_);
    has_left_out_ = has_left_out_ || ready == nullptr;
    if (ready == nullptr || has_left_out_) return;
    const Program& program = *ready;
    const BoundInputs bound = resolve(pass, program);

    Signature result = program.signature();
    for (const auto& [input, uniform] : bound) {
        if (input->kind != ProgramInput::Kind::image) add_to_signature(result, uniform);
    }
    if (pass.geometry) {
        Texture* const kept = pass.geometry->depth != nullptr ? pass.geometry->depth : pass.writes.front().texture;
        result.add(kept->contents(), pass.geometry->viewport, pass.geometry->instances);
        kept->set_contents(result);
    } else if (pass.rows || pass.tiles || pass.blend != Blend::none || pass.mask.use != Mask::Use::write) {
        // Some of the old contents survive.
        result.add(pass.writes.front().texture->contents(), pass.rows.value_or(glm::ivec2(0)), pass.mix_weight);
    }
    const auto up_to_date = [&](const Target& target) { return target.texture->contents() == result; };
    if (!pass.geometry && std::ranges::all_of(pass.writes, up_to_date)) return;
    if (pass.persistent && restore(pass, result)) return;

    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, pass.name.c_str());
    timer_.begin(pass.name);
    glUseProgram(program.id());
    for (const auto& [input, uniform] : bound) program.set(*input, uniform);
    if (program.is_compute()) {
        dispatch(pass, program);
    } else {
        draw(pass, program);
    }
    for (const Target& target : pass.writes) {
        if (target.texture->spec().mipmapped) glGenerateTextureMipmap(target.texture->id());
        target.texture->set_contents(result);
        note(*target.texture);
        if (pass.persistent && cache_.store) cache_.store(cache_key(result, target), target.texture->raw());
    }
    timer_.end();
    glPopDebugGroup();
}

std::vector<std::shared_ptr<const TextureStorage>> PassRunner::textures() {
    std::erase_if(textures_, [](const auto& texture) { return texture.expired(); });
    return {textures_.begin(), textures_.end()};
}

std::size_t PassRunner::bytes() {
    std::size_t sum = 0;
    for (const auto& texture : textures()) sum += texture->bytes;
    std::erase_if(buffer_bytes_, [](const auto& buffer) { return buffer.expired(); });
    for (const auto& buffer : buffer_bytes_) sum += *buffer.lock();
    return sum;
}

void PassRunner::note(const Texture& texture) {
    if (textures_.insert(texture.storage()).second) peak_bytes_ = std::max(peak_bytes_, bytes());
}

bool PassRunner::set_hurried(bool is_hurried) {
    is_hurried_ = is_hurried;
    // Whatever counted on those passes notices that the shaders have changed, and runs them again.
    if (has_left_out_) shaders_.revise();
    return std::exchange(has_left_out_, false);
}

PassRunner::BoundInputs PassRunner::resolve(const Pass& pass, const Program& program) {
    BoundInputs bound;
    for (const ProgramInput& input : program.inputs()) {
        const std::optional<Uniform> uniform = look_up(pass, input, trial_constants_);
        // Not fatal: a driver may count a uniform as used where another sees that it is not.
        if (!uniform || !input.accepts(*uniform)) {
            report_once(
                fmt::format("{}: '{}' {}", pass.name, input.name, uniform ? "has the wrong type" : "is not given"));
            continue;
        }
        if (input.kind == ProgramInput::Kind::sampler) {
            const Texture* const texture = std::get<const Texture*>(*uniform);
            note(*texture);
            if (std::ranges::find(pass.writes, texture, &Target::texture) != pass.writes.end()) {
                report_once(fmt::format("{}: '{}' is both read and written", pass.name, input.name));
            }
        }
        if (const auto* buffer = std::get_if<const Buffer*>(&*uniform)) buffer_bytes_.insert((*buffer)->bytes());
        bound.emplace_back(&input, *uniform);
    }
    return bound;
}

void PassRunner::attach(const Pass& pass, const Program& program) const {
    std::array<GLuint, max_color_targets> textures{};
    for (const Target& target : pass.writes) {
        const GLint location = glGetFragDataLocation(program.id(), target.name.c_str());
        if (location < 0) {
            report_problem(fmt::format("{}: the shader has no output '{}'", pass.name, target.name));
        } else {
            textures.at(static_cast<std::size_t>(location)) = target.texture->id();
        }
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

void PassRunner::draw(const Pass& pass, const Program& program) {
    attach(pass, program);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
    glBindVertexArray(no_vertices_.id());
    if (depth_of(pass) != nullptr) note(*depth_of(pass));
    set_enabled(GL_DEPTH_TEST, depth_of(pass) != nullptr);
    set_enabled(GL_BLEND, pass.blend != Blend::none);
    glBlendColor(0, 0, 0, pass.mix_weight);
    pass.blend == Blend::mix ? glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA)
                             : glBlendFunc(GL_ONE, GL_SRC_ALPHA);
    glEnable(GL_SCISSOR_TEST);
    pass.geometry ? rasterise(*pass.geometry) : cover_targets(pass);
    glDisable(GL_SCISSOR_TEST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

bool PassRunner::restore(const Pass& pass, Signature result) {
    if (!cache_.load) return false;
    for (const Target& target : pass.writes) {
        if (!target.texture->restore(cache_.load(cache_key(result, target)).value_or(""))) return false;
        target.texture->set_contents(result);
        note(*target.texture);
    }
    return true;
}

void PassRunner::report_once(const std::string& problem) {
    if (reported_.insert(problem).second) report_problem(problem);
}

}  // namespace virga::gl
