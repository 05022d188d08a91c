// OpenVDB files as other programs write them, made with the library alone.
#pragma once

#include <filesystem>
#include <functional>
#include <glm/mat4x4.hpp>
#include <string>
#include <vector>

namespace virga::test {

struct MadeGrid {
    enum class Type { floats, halves, doubles, vectors, level_set, fog_labelled_level_set };

    std::string name = "density";
    Type type = Type::floats;
    glm::ivec3 first{0};
    glm::ivec3 size{16};
    /// Of each voxel, counted from `first`. Without it they are all 1, and tiles where they can be.
    std::function<float(glm::ivec3)> value{};
    glm::dmat4 to_world{1};
    bool is_frustum = false;
    bool is_instance = false;  ///< Of the grid before.
};

enum class VdbStorage { blosc, zip, plain, stream };

void make_vdb(const std::filesystem::path& path, const std::vector<MadeGrid>& grids,
              VdbStorage storage = VdbStorage::blosc);

struct FoundGrid {
    bool is_fog = false;
    std::size_t active_voxels = 0;
    double column = 0;  ///< The sum of values times heights, through one place.
};

FoundGrid inspect_density(const std::filesystem::path& path, glm::dvec2 east_and_south);

}  // namespace virga::test
