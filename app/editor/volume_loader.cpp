#include "app/editor/volume_loader.hpp"

#include <algorithm>

#include "render/base/input_error.hpp"

namespace virga {

void VolumeLoader::attach(Scene& now, double time, Notices& notices) {
    std::vector<CloudVolume>& volumes = now.clouds.volumes;
    if (arriving_) volumes.push_back(*arriving_);
    library.attach(now, time);
    if (arriving_) {
        arriving_ = volumes.back();
        volumes.pop_back();
    }
    notices.warn_of_all(library.take_notices());
}

std::optional<CloudVolume> VolumeLoader::take_arrived(Notices& notices) {
    if (!arriving_) return std::nullopt;
    const auto fault = std::ranges::find(library.faults(), arriving_->file, &VolumeLibrary::Fault::file);
    if (fault == library.faults().end())
        return arriving_->voxels ? std::exchange(arriving_, std::nullopt) : std::nullopt;
    arriving_.reset();
    notices.attempt([&] { throw InputError(fault->message); });
    return std::nullopt;
}

}  // namespace virga
