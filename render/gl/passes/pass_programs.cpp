#include "render/gl/passes/pass_programs.hpp"

#include <fmt/format.h>

namespace virga::gl {
namespace {

std::string_view vertex_shader_of(const Pass& pass) {
    return pass.geometry ? std::string_view(pass.geometry->shader) : pass.vertex_shader;
}

std::uint64_t key_of(const Pass& pass) {
    std::uint64_t switches = checksum_of(pass.defines);
    for (const Inputs* inputs : pass.reads) switches += checksum_of(inputs->defines);
    return Signature{}
        .add_text(pass.shader)
        .add_text(vertex_shader_of(pass))
        .add(switches, pass.tiles.has_value())
        .value();
}

Variant variant_of(const Pass& pass, bool is_software) {
    Variant variant{{pass.shader}, pass.defines};
    variant.defines.insert({{"TILED", pass.tiles.has_value()}, {"SOFTWARE_DRIVER", is_software}});
    if (!pass.shader.ends_with(".comp")) variant.paths.emplace(variant.paths.begin(), vertex_shader_of(pass));
    for (const Inputs* inputs : pass.reads) {
        for (const auto& define : inputs->defines) {
            if (!variant.defines.insert(define)) fail_two_owners(pass, define.first);
        }
    }
    return variant;
}

bool mentions(const Program& program, std::string_view name) {
    return std::ranges::any_of(program.stages(),
                               [&](const ShaderSource& stage) { return std::ranges::count(stage.switches, name) > 0; });
}

}  // namespace

void fail_two_owners(const Pass& pass, std::string_view name) {
    throw std::logic_error(fmt::format("{}: '{}' has two owners", pass.name, name));
}

const Program* PassPrograms::of(const Pass& pass, bool waits) {
    if (std::exchange(revision_, library_.revision()) != library_.revision()) found_.clear();
    const std::uint64_t key = key_of(pass);
    if (const auto found = found_.find(key); found != found_.end()) return found->second;
    const Variant variant = variant_of(pass, is_software_);
    const Program* const program = library_.program(variant, waits);
    if (program == nullptr) return nullptr;
    found_.emplace(key, program);
    if (library_.compiles_ahead()) expect_neighbours(pass, variant, *program);
    return program;
}

void PassPrograms::expect(const Pass& pass) {
    if (library_.compiles_ahead() && expected_.insert(key_of(pass)).second)
        library_.expect(variant_of(pass, is_software_));
}

void PassPrograms::expect_likely(const Pass& pass) {
    if (!library_.compiles_ahead() || !expected_.insert(key_of(pass)).second) return;
    const Variant variant = variant_of(pass, is_software_);
    for (const Inputs* inputs : pass.reads) {
        if (!inputs->likely) continue;
        for (Defines changes : *inputs->likely) {
            changes.merge(variant.defines);
            library_.expect({variant.paths, std::move(changes)});
        }
    }
}

void PassPrograms::expect_neighbours(const Pass& pass, const Variant& variant, const Program& program) {
    const auto expect_with = [&](Defines changes) {
        if (std::ranges::none_of(changes, [&](const auto& one) { return mentions(program, one.first); })) return;
        changes.merge(variant.defines);
        library_.expect({variant.paths, std::move(changes)});
    };
    for (const auto& [name, value] : variant.defines) {
        if (const auto* toggle = std::get_if<Toggle>(&value)) expect_with({{name, Toggle{!toggle->is_on}}});
    }
    for (const Inputs* inputs : pass.reads) {
        if (inputs->likely) std::ranges::for_each(*inputs->likely, expect_with);
    }
}

}  // namespace virga::gl
