#pragma once

#include "render/base/input_error.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// An item of a list that is valid alone, but not with the rest of the scene.
class Inconsistency : public InputError {
public:
    Inconsistency(std::string_view list, std::size_t item, std::string_view cause);
    /// Such as "lamps[8]".
    [[nodiscard]] const std::string& toml_path() const { return toml_path_; }

private:
    std::string toml_path_;
};

/// The first volume that shows each different set of voxels.
std::vector<std::size_t> distinct_volumes(const Clouds& clouds);

/// Throws InputError where values that are each valid contradict one another, or together pass a limit.
void check_consistent(const Scene& scene);

}  // namespace virga
