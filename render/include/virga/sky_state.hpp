#pragma once

#include <set>

#include "render/gl/passes/pass_runner.hpp"
#include "render/include/virga/virga.hpp"
#include "render/io/scene/migrations.hpp"
#include "render/loading/asset_cache.hpp"
#include "render/scene/drift.hpp"

namespace virga {

/// What a Sky and its views share.
struct Sky::State {
    std::shared_ptr<gl::PassRunner> runner;
    Scene scene;
    DriftTable drifts{scene};
    Drift drift;
    /// From then on, a change of wind must not move the clouds at a jump.
    bool has_been_drawn = false;
    AssetCache cache;
    Supply supply;
    int version = scene_version;  ///< Of the file that the scene came from.
    std::set<std::string> given_warnings;

    /// Checks it and reads its files first, so that a fault leaves all as it was.
    void take(Scene changed, double time, bool has_new_files, const FileMentions& mentions = {});
};

/// Runs `action`, and turns whatever that throws into the one kind of exception that a host knows.
template <class Action>
auto for_host(const Action& action) {
    try {
        return action();
    } catch (const std::exception& fault) {
        throw Error(cause_of(fault));
    }
}

template <class Pointer>
auto& unless_moved(const Pointer& state) {
    if (!state) throw Error("this object has been moved from");
    return *state;
}

}  // namespace virga
