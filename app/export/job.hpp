#pragma once

#include "render/io/image/image.hpp"
#include "render/loading/asset_cache.hpp"
#include "render/renderer.hpp"

#include <algorithm>

namespace virga {

/// `expected_s` is a guess at the whole, which counts as much as a few seconds of the work itself.
inline double seconds_left(double progress, double elapsed_s, double expected_s) {
    constexpr double trusted_s = 3;
    return (1 - progress) * (elapsed_s + trusted_s) / (progress + trusted_s / std::max(expected_s, 1e-3));
}

/// Work that writes files, a little at a time. The command line and the Export page both run these.
class Job {
public:
    Job() = default;
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    Job(Job&&) = delete;
    Job& operator=(Job&&) = delete;
    virtual ~Job() = default;

    /// Returns the path of a file that this step wrote.
    virtual std::optional<std::string> step(Renderer& renderer, AssetFeed& feed) = 0;
    [[nodiscard]] virtual bool is_done() const = 0;
    [[nodiscard]] virtual double progress() const = 0;
    /// The picture last finished, once; or an empty one. See StillSettings::keeps_display.
    virtual Image<glm::u8vec3> take_picture() { return {}; }
};

}  // namespace virga
