#include <fmt/format.h>
#include <fmt/ranges.h>

#include "render/base/input_error.hpp"
#include "render/gl/state_guard.hpp"
#include "render/include/virga/sky_state.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/animation.hpp"
#include "render/scene/consistency.hpp"

namespace virga {
namespace {

void load_gl(Sky::GlLoader loader) {
    if (loader == nullptr) throw InputError("the function that finds OpenGL's functions is null");
    const int version = gladLoadGL(loader);
    if (version == 0) throw InputError("no OpenGL context is current on this thread");
    if (version < GLAD_MAKE_VERSION(4, 5))
        throw InputError(fmt::format("Virga needs OpenGL 4.5, and this context has {}.{}", GLAD_VERSION_MAJOR(version),
                                     GLAD_VERSION_MINOR(version)));
}

void throw_errors(const gl::Problem& problem) {
    if (problem.kind == gl::Problem::Kind::error) gl::throw_problem(problem);
}

}  // namespace

void Sky::State::take(Scene changed, double time, bool has_new_files, const FileMentions& mentions) {
    check_consistent(changed);
    if (has_new_files) {
        cache.look_again();
        Supply read = cache.wait_for(scene_at(changed, time), time);
        read.check(mentions);
        supply = std::move(read);
    }
    if (!drifts.suits(changed)) drifts = DriftTable(changed);
    scene = std::move(changed);
}

Sky::Sky(GlLoader loader) : state_(std::make_shared<State>()) {
    for_host([&] {
        load_gl(loader);
        const gl::StateGuard guard;
        state_->runner = std::make_shared<gl::PassRunner>(gl::read_embedded_shader, throw_errors);
    });
    load(default_preset);
}

Sky::Sky(Sky&&) noexcept = default;
Sky& Sky::operator=(Sky&&) noexcept = default;
Sky::~Sky() = default;

void Sky::load(std::string_view source) {
    State& state = unless_moved(state_);
    for_host([&] {
        const auto [loaded, version, mentions] = read_scene_file(std::string(source));
        state.take(loaded, loaded.time, true, mentions);
        state.version = version;
        state.drift = state.drifts.at(loaded.time);
        state.has_been_drawn = false;
    });
}

void Sky::set(std::string_view key, std::string_view value) {
    State& state = unless_moved(state_);
    for_host([&] {
        Scene changed = state.scene;
        apply_assignment(changed, fmt::format("{}={}", key, value));
        // A number that is set in every frame must not wait for a sequence's next file.
        const bool has_new_files = !typed_value(value, 0.0F, "") && !typed_value(value, glm::vec3(0), "");
        state.take(std::move(changed), state.drift.time, has_new_files);
    });
    set_time(state.drift.time);
}

void Sky::set(std::string_view key, double value) {
    set(key, fmt::format("{}", value));
}

void Sky::set(std::string_view key, const Vec3& value) {
    set(key, fmt::format("[{}]", fmt::join(value, ", ")));
}

void Sky::set_quality(std::string_view tier) {
    for_host([&] { apply_quality(unless_moved(state_).scene, std::string(tier)); });
}

void Sky::set_time(double seconds) {
    constexpr double longest_s = 1e9;
    if (!(std::abs(seconds) <= longest_s))
        throw Error(fmt::format("the time must be within {} s of 0, not {}", longest_s, seconds));
    State& state = unless_moved(state_);
    if (!state.has_been_drawn || std::ranges::any_of(state.scene.tracks, affects_drift, &Track::key)) {
        state.drift = state.drifts.at(seconds);
    } else {
        state.drift.advance(state.scene, seconds - state.drift.time);
        state.drift.time = seconds;
    }
}

std::vector<std::string> Sky::take_notices() {
    State& state = unless_moved(state_);
    std::vector<std::string> notices = file_warnings(state.scene, state.supply.assets);
    std::ranges::move(migration_notices(state.scene, state.supply.assets, state.version), std::back_inserter(notices));
    std::erase_if(notices, [&](const std::string& notice) { return !state.given_warnings.insert(notice).second; });
    return notices;
}

}  // namespace virga
