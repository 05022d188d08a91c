#pragma once

#include "render/io/vdb/volume_library.hpp"
#include "render/renderer.hpp"

namespace virga {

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
    virtual std::optional<std::string> step(Renderer& renderer, VolumeLibrary& volumes) = 0;
    [[nodiscard]] virtual bool is_done() const = 0;
    [[nodiscard]] virtual double progress() const = 0;
};

}  // namespace virga
