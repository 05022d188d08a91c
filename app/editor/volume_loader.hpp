#pragma once

#include "app/editor/document/notices.hpp"
#include "render/io/vdb/volume_library.hpp"

namespace virga {

/// Keeps the scene's cloud volumes supplied with voxels, and reads a new one before it joins the scene.
class VolumeLoader {
public:
    VolumeLibrary library;

    /// Gives the volumes of `now` whatever has been read so far.
    void attach(Scene& now, double time, Notices& notices);
    void begin_reading(const CloudVolume& volume) { arriving_ = volume; }
    void stop_reading() { arriving_.reset(); }
    /// The new volume, once, when its voxels have come. If they cannot be read, that becomes a notice.
    std::optional<CloudVolume> take_arrived(Notices& notices);

private:
    std::optional<CloudVolume> arriving_;
};

}  // namespace virga
