#include "render/gl/passes/pass_runner.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace virga::gl {
namespace {

/// Null, unless it is an image that the pass writes.
const Target* written_as(const Pass& pass, const ProgramInput& input) {
    if (input.kind != ProgramInput::Kind::image) return nullptr;
    const auto target = std::ranges::find(pass.writes, input.name, &Target::name);
    return target == pass.writes.end() ? nullptr : &*target;
}

std::optional<Uniform> look_up(const Pass& pass, const ProgramInput& input, const Bindings& constants) {
    if (const Target* target = written_as(pass, input)) return target->texture;
    const Uniform* result = nullptr;
    const auto search = [&](const Bindings& values) {
        const Uniform* const found = values.find(input.key);
        if (found != nullptr && std::exchange(result, found) != nullptr) fail_two_owners(pass, input.name);
    };
    search(pass.values);
    search(constants);
    for (const Inputs* inputs : pass.reads) search(inputs->values);
    if (pass.geometry && !pass.geometry->parts.empty()) search(pass.geometry->parts.front().values);
    if (result != nullptr) return *result;

    if (input.name == "mask_depth") return pass.mask.value;
    if (pass.tiles && input.name == "tile_kinds") return pass.tiles->kinds;
    if (pass.tiles && input.name == "tile_kind") return pass.tiles->wanted;
    if (input.name == "tile_share") return float{tile_side} / glm::vec2(pass.writes.front().texture->size());
    return std::nullopt;
}

Signature cache_key(Signature result, const Target& target) {
    return on_this_driver(result.add(target.texture->size(), target.texture->spec().format).add_text(target.name));
}

bool is_unallocated(const Uniform& uniform) {
    const auto* texture = std::get_if<const Texture*>(&uniform);
    return texture != nullptr && (*texture)->id() == 0;
}

/// Identifies what the targets will hold once the whole pass has run.
Signature result_of(const Pass& pass, const Program& program, const BoundInputs& bound) {
    Signature result = program.signature();
    for (const auto& [input, uniform] : bound) {
        if (written_as(pass, *input) == nullptr) add_to_signature(result, uniform);
    }
    if (pass.geometry) {
        result.add(pass.geometry->viewport, pass.geometry->instances);
        for (const MeshPart& part : pass.geometry->parts) result.add(signature_of(part.values));
    }
    const bool keeps_some_texels =
        pass.geometry || pass.tiles || pass.blend != Blend::none || pass.mask.use != Mask::Use::write;
    return keeps_some_texels ? result.add(main_target(pass).contents(), pass.mix_weight) : result;
}

/// Takes the next band of a sweep, and returns its rows, from x up to y. Unless the band ends a sweep that had the same
/// inputs throughout, `result` becomes that of a mixture.
glm::ivec2 next_band(const Pass& pass, Signature& result) {
    Texture& target = main_target(pass);
    RowSweep& sweep = target.sweep();
    const int height = target.size().y;
    const double share = target.contents() == Signature{} ? 1 : std::min(pass.row_share, 1.0);
    const int count = std::max(static_cast<int>(share * height + 1e-6), 1);
    const int first = count < height ? sweep.next_row : 0;
    const glm::ivec2 rows(first, std::min(first + count, height));

    sweep = {rows.y % height, first == 0 || sweep.steady_result == result ? std::optional(result) : std::nullopt};
    if (rows.y < height || !sweep.steady_result) result.add(target.contents(), rows);
    return rows;
}

}  // namespace

PassRunner::PassRunner(ShaderReader read_shader, ProblemHandler on_problem, Tuning tuning)
    : programs_(std::move(read_shader), tuning),
      on_problem_(std::move(on_problem)),
      executor_(tuning),
      timer_(tuning) {}

void PassRunner::run(const Pass& pass) {
    const Program* const program = programs_.of(pass, waits_for_shaders_);
    has_left_out_ = has_left_out_ || program == nullptr;
    if (program == nullptr || has_left_out_) return;
    resolve(pass, *program);
    Signature result = result_of(pass, *program, bound_);
    const auto is_up_to_date = [&](const Target& target) { return target.texture->contents() == result; };
    Texture* const written_mask = pass.mask.use == Mask::Use::write ? pass.mask.texture : nullptr;
    const bool has_mask = written_mask == nullptr || written_mask->contents() == result;
    if (!pass.geometry && has_mask && std::ranges::all_of(pass.writes, is_up_to_date)) return;
    note_resources(pass);
    if (pass.persistent && restore(pass, result)) return;
    const glm::ivec2 rows = next_band(pass, result);

    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, pass.name.c_str());
    timer_.begin(pass.name);
    executor_.execute(pass, *program, bound_, rows);
    main_target(pass).set_contents(result);
    if (written_mask != nullptr) written_mask->set_contents(result);
    for (const Target& target : pass.writes) {
        if (target.texture->spec().mipmapped && executor_.draws()) glGenerateTextureMipmap(target.texture->id());
        target.texture->set_contents(result);
        if (pass.persistent && cache_.store && executor_.draws())
            cache_.store(cache_key(result, target), target.texture->raw());
    }
    timer_.end();
    glPopDebugGroup();
    if (observer_) observer_(pass);
}

void PassRunner::update(CachedResult& result, Signature inputs, const std::function<void()>& make) {
    const auto is_unchanged = [&](const auto& read) { return trial_constants_[read.first] == read.second; };
    inputs.add(shaders().revision());
    if (result.made_from_ == inputs && std::ranges::all_of(result.trial_constants_, is_unchanged)) return;

    result = {};
    trial_constants_read_ = {};
    make();
    result.trial_constants_ = trial_constants_read_;
    if (!has_left_out_) result.made_from_ = inputs;
}

bool PassRunner::without_waiting_for_shaders(const std::function<void()>& work) {
    const auto end = [this] {
        waits_for_shaders_ = true;
        // A frame that lacks passes has spoilt the history, which starts again when the shaders' revision changes.
        if (has_left_out_) shaders().revise();
        return !std::exchange(has_left_out_, false);
    };
    waits_for_shaders_ = false;
    try {
        work();
    } catch (...) {
        end();
        throw;
    }
    return end();
}

void PassRunner::resolve(const Pass& pass, const Program& program) {
    if (checked_.insert(&program).second) {
        for (std::string& limit : program.exceeded_limits()) report_once({std::move(limit)});
    }
    bound_.clear();
    for (const ProgramInput& input : program.inputs()) {
        const auto report = [&](const char* fault, Problem::Kind kind) {
            report_once({fmt::format("{} ({}): '{}' {}", pass.name, pass.shader, input.name, fault), kind});
        };
        std::optional<Uniform> uniform = look_up(pass, input, trial_constants_);
        if (!uniform || is_unallocated(*uniform)) {
            report("is not given", Problem::Kind::unset_input);
            continue;
        }
        if (!input.accepts(*uniform)) {
            report("has the wrong type", Problem::Kind::error);
            continue;
        }
        if (input.kind == ProgramInput::Kind::sampler &&
            std::ranges::count(pass.writes, std::get<const Texture*>(*uniform), &Target::texture) > 0)
            report("is both read and written", Problem::Kind::error);
        if (trial_constants_.find(input.key) != nullptr) trial_constants_read_[input.key] = *uniform;
        bound_.emplace_back(&input, *std::move(uniform));
    }
}

void PassRunner::note_resources(const Pass& pass) {
    const auto note = [&](const Uniform& uniform) {
        if (const auto* texture = std::get_if<const Texture*>(&uniform)) resources_.note(**texture);
    };
    for (const auto& [input, uniform] : bound_) note(uniform);
    for (const Target& target : pass.writes) resources_.note(*target.texture);
    if (const Texture* depth = depth_of(pass)) resources_.note(*depth);
    if (!pass.geometry || pass.geometry->mesh == nullptr) return;
    resources_.note(pass.geometry->mesh->bytes());
    for (const MeshPart& part : pass.geometry->parts) {
        for (const auto& [name, uniform] : part.values) note(uniform);
    }
}

bool PassRunner::restore(const Pass& pass, Signature result) const {
    if (!cache_.load) return false;
    for (const Target& target : pass.writes) {
        if (!target.texture->restore(cache_.load(cache_key(result, target)).value_or(""))) return false;
        target.texture->set_contents(result);
    }
    return true;
}

void PassRunner::report_once(const Problem& problem) {
    if (reported_.insert(problem.text).second) on_problem_(problem);
}

}  // namespace virga::gl
