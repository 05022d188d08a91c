#include "tests/support/vdb_maker.hpp"

#include <openvdb/io/Stream.h>
#include <openvdb/openvdb.h>

#include <fstream>
#include <glm/gtc/type_ptr.hpp>

namespace virga::test {
namespace {

namespace vdb = openvdb;

template <class Grid>
typename Grid::Ptr filled_grid(const MadeGrid& made, typename Grid::ValueType background) {
    auto grid = Grid::create(background);
    const vdb::Coord first(made.first.x, made.first.y, made.first.z);
    const vdb::CoordBBox box(first, first.offsetBy(made.size.x - 1, made.size.y - 1, made.size.z - 1));
    if (!made.value) {
        grid->tree().sparseFill(box, 1);
        return grid;
    }
    for (const vdb::Coord& voxel : box) {
        const float value = made.value(glm::ivec3(voxel.x(), voxel.y(), voxel.z()) - made.first);
        if (background > 0 && value <= -background) {
            grid->tree().setValueOff(voxel, -background);
        } else if (background > 0 ? value < background : value != 0) {
            grid->tree().setValueOn(voxel, value);
        }
    }
    grid->tree().prune();
    return grid;
}

vdb::GridBase::Ptr grid_of(const MadeGrid& made) {
    using Type = MadeGrid::Type;
    if (made.type == Type::vectors) return vdb::Vec3SGrid::create();
    if (made.type == Type::doubles) return filled_grid<vdb::DoubleGrid>(made, 0);
    const auto band = static_cast<float>(made.type == Type::level_set ? 3 * made.to_world[0].x : 0);
    vdb::GridBase::Ptr grid = filled_grid<vdb::FloatGrid>(made, band);
    grid->setSaveFloatAsHalf(made.type == Type::halves);
    const bool is_labelled_level_set = made.type == Type::level_set || made.type == Type::fog_labelled_level_set;
    grid->setGridClass(is_labelled_level_set ? vdb::GRID_LEVEL_SET : vdb::GRID_FOG_VOLUME);
    return grid;
}

}  // namespace

void make_vdb(const std::filesystem::path& path, const std::vector<MadeGrid>& grids, VdbStorage storage) {
    vdb::initialize();
    vdb::GridPtrVec all;
    for (const MadeGrid& made : grids) {
        all.push_back(made.is_instance ? all.back()->copyGrid() : grid_of(made));
        all.back()->setName(made.name);
        all.back()->setTransform(
            made.is_frustum ? vdb::math::Transform::createFrustumTransform({{0, 0, 0}, {16, 16, 16}}, 0.5, 10)
                            : vdb::math::Transform::createLinearTransform(vdb::Mat4d(glm::value_ptr(made.to_world))));
    }
    if (storage == VdbStorage::stream) {
        std::ofstream bytes(path, std::ios::binary);
        return vdb::io::Stream(bytes).write(all);
    }
    vdb::io::File file(path.string());
    if (storage == VdbStorage::zip) file.setCompression(vdb::io::COMPRESS_ZIP);
    if (storage == VdbStorage::plain) file.setCompression(vdb::io::COMPRESS_NONE);
    file.write(all);
}

FoundGrid inspect_density(const std::filesystem::path& path, glm::dvec2 east_and_south) {
    vdb::initialize();
    vdb::io::File file(path.string());
    file.open(false);
    const auto grid = vdb::gridPtrCast<vdb::FloatGrid>(file.readGrid("density"));
    FoundGrid found{grid->getGridClass() == vdb::GRID_FOG_VOLUME, grid->activeVoxelCount()};
    vdb::Coord voxel = grid->transform().worldToIndexCellCentered({east_and_south.x, 0, east_and_south.y});
    for (constexpr double highest_m = 20e3; grid->indexToWorld(voxel).y() < highest_m; voxel.offset(0, 1, 0))
        found.column += grid->tree().getValue(voxel) * grid->voxelSize().y();
    return found;
}

}  // namespace virga::test
