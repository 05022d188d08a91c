#pragma once

#include "app/editor/editor.hpp"
#include "app/export/voxel_job.hpp"

namespace virga {

/// Puts the box that is saved as OpenVDB round the selected placed cloud, or else round some of the first layer.
void place_voxel_box(VoxelSettings& box, const Editor& editor);

}  // namespace virga
