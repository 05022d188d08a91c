#include "render/assets/bricks.hpp"

#include <Imath/half.h>

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <optional>
#include <random>

#include "render/assets/distance_field.hpp"

namespace virga {
namespace {

using Block = SparseVoxels::Block;
constexpr int page_side = VoxelGrid::page_side;
constexpr int brick_side = VoxelGrid::brick_side;
// The page tables' part of a budget, and the distance field's.
constexpr std::size_t budgets_per_tables = 10;
constexpr std::size_t budgets_per_distance_field = 100;
/// A coarser level is made only while the grid would be this many of its voxels thick.
constexpr int thinnest_level = 6;

/// The first and last voxels that are not empty, and their values.
struct Contents {
    glm::ivec3 first{std::numeric_limits<int>::max()};
    glm::ivec3 last{std::numeric_limits<int>::min()};
    float peak = 0;
    double sum = 0;
    double sum_of_squares = 0;

    explicit Contents(const SparseVoxels& voxels) {
        for (const Block& block : voxels.blocks) {
            for_each_place(glm::ivec3(page_side), [&](glm::ivec3 voxel) {
                add(block.place * page_side + voxel, 1, block.values[Block::index_of(voxel)]);
            });
        }
        for (const auto& tile : voxels.tiles) add(tile.place * page_side, tile.width * page_side, tile.value);
    }

    void add(glm::ivec3 corner, int width, float value) {
        if (value <= 0) return;
        first = glm::min(first, corner);
        last = glm::max(last, corner + (width - 1));
        peak = std::max(peak, value);
        const double matter = double{value} * width * width * width;
        sum += matter;
        sum_of_squares += matter * value;
    }
};

/// The pages of one level, as voxel_at in clouds/shapes/voxels.glsl finds them.
struct PageBox {
    PageBox(const Contents& contents, int level)
        : first(((contents.first >> level) - 1) >> 3), size(((contents.last >> level) >> 3) - first + 1) {}

    [[nodiscard]] double count() const { return static_cast<double>(size.x) * size.y * size.z; }
    [[nodiscard]] bool holds(glm::ivec3 page) const {
        return glm::all(glm::greaterThanEqual(page, glm::ivec3(0))) && glm::all(glm::lessThan(page, size));
    }
    [[nodiscard]] std::size_t index_of(glm::ivec3 page) const {
        const int index = (page.z * size.y + page.y) * size.x + page.x;
        return static_cast<std::size_t>(index);
    }

    glm::ivec3 first;
    glm::ivec3 size;
};

/// Finds the block or the even value at each page of a level.
class PageSources {
public:
    struct Source {
        const Block* block = nullptr;
        float value = 0;
    };

    PageSources(const SparseVoxels& voxels, const PageBox& box)
        : voxels_(&voxels), box_(box), numbers_(static_cast<std::size_t>(box.count())) {
        int number = 0;
        for (const Block& block : voxels.blocks) numbers_.at(box.index_of(block.place - box.first)) = ++number;
        number = 0;
        for (const auto& tile : voxels.tiles) {
            --number;
            for_each_place(glm::ivec3(tile.width), [&](glm::ivec3 within) {
                numbers_.at(box.index_of(tile.place + within - box.first)) = number;
            });
        }
    }

    [[nodiscard]] Source at(glm::ivec3 page) const {
        const int number = box_.holds(page) ? numbers_[box_.index_of(page)] : 0;
        if (number > 0) return {&voxels_->blocks[static_cast<std::size_t>(number - 1)], 0};
        return {nullptr, number < 0 ? voxels_->tiles[static_cast<std::size_t>(-number - 1)].value : 0};
    }

private:
    const SparseVoxels* voxels_;
    PageBox box_;
    std::vector<int> numbers_;  ///< Blocks count up from 1, and tiles down from -1.
};

/// Puts in each even page's entry how far the nearest brick is, as a king moves. Two sweeps are exact for that.
void measure_gaps(std::span<std::uint32_t> table, const PageBox& box) {
    constexpr std::uint8_t farthest = 254;
    const glm::ivec3 padded = box.size + 2;
    const auto offset_of = [&](glm::ivec3 step) {
        return (std::ptrdiff_t{step.z} * padded.y + step.y) * padded.x + step.x;
    };
    std::vector<std::uint8_t> gaps(static_cast<std::size_t>(offset_of({0, 0, padded.z})), farthest);
    std::vector<std::ptrdiff_t> earlier;
    for_each_place(glm::ivec3(3), [&](glm::ivec3 step) {
        if (offset_of(step - 1) < 0) earlier.push_back(offset_of(step - 1));
    });
    for (const int way : {1, -1}) {
        for_each_place(box.size, [&](glm::ivec3 counted) {
            const glm::ivec3 page = way > 0 ? counted : box.size - 1 - counted;
            std::uint32_t& entry = table[box.index_of(page)];
            std::uint8_t* const gap = gaps.data() + offset_of(page + 1);
            if (entry >= VoxelGrid::has_brick) *gap = 0;
            for (const std::ptrdiff_t step : earlier)
                *gap = std::min(*gap, static_cast<std::uint8_t>(gap[way * step] + 1));
            if (way < 0) entry |= std::uint32_t{*gap} << 16U;
        });
    }
}

/// Builds one grid, a level at a time.
class BrickMaker {
public:
    BrickMaker(const SparseVoxels& voxels, std::size_t budget_bytes) : contents_(voxels), budget_bytes_(budget_bytes) {
        // A float has little room for the fraction of a large index, so they count from nearby.
        constexpr int alignment = page_side << (VoxelGrid::most_levels - 1);
        const glm::ivec3 origin = contents_.first & ~(alignment - 1);
        grid_.to_file = glm::translate(voxels.to_file, glm::dvec3(origin));
        grid_.first_voxel = contents_.first - origin;
        grid_.last_voxel = contents_.last - origin;
        grid_.peak = contents_.peak;
        grid_.typical = static_cast<float>(contents_.sum_of_squares / contents_.sum / contents_.peak);
        const glm::ivec3 size = grid_.last_voxel - grid_.first_voxel + 1;
        grid_.levels = 1;
        while (grid_.levels < VoxelGrid::most_levels &&
               std::min({size.x, size.y, size.z}) >> grid_.levels >= thinnest_level)
            ++grid_.levels;
        grid_.identity = std::uint64_t{std::random_device{}()} << 32U | std::random_device{}();
    }

    /// Nothing if it does not fit.
    std::optional<VoxelGrid> make(const SparseVoxels& finest, const OnProgress& on_progress) && {
        const double finest_pages = PageBox(contents_, 0).count();
        double room = 0;
        for (int level = 1; level < grid_.levels; ++level) room = std::max(room, PageBox(contents_, level).count());
        const double entries = finest_pages + room * (grid_.levels - 1);
        if (entries * sizeof(std::uint32_t) * budgets_per_tables > static_cast<double>(budget_bytes_))
            return std::nullopt;
        grid_.finest_pages = static_cast<std::size_t>(finest_pages);
        grid_.pages_per_coarser_level = static_cast<std::size_t>(room);
        grid_.pages.resize(static_cast<std::size_t>(entries));
        add_distance_field(finest);

        std::span table(grid_.pages);
        SparseVoxels coarser;
        for (int level = 0; level < grid_.levels; ++level) {
            if (level > 0) coarser = (level == 1 ? finest : coarser).halved();
            if (!add_level(level == 0 ? finest : coarser, PageBox(contents_, level), table,
                           [&](double share) { on_progress(level == 0 ? share : 1); }))
                return std::nullopt;
            table = table.subspan(level == 0 ? grid_.finest_pages : grid_.pages_per_coarser_level);
        }
        return std::move(grid_);
    }

private:
    using Brick = std::array<std::uint16_t, std::size_t{brick_side} * brick_side * brick_side>;

    [[nodiscard]] std::uint16_t stored(float value) const { return Imath::half(value / grid_.peak).bits(); }

    void add_distance_field(const SparseVoxels& finest) {
        constexpr std::size_t most_cells = 1 << 20;
        const DistanceField field(finest, contents_.first, contents_.last,
                                  std::clamp(budget_bytes_ / budgets_per_distance_field, std::size_t{1}, most_cells));
        grid_.distance_field_start = grid_.pages.size();
        grid_.distance_cell = field.cell;
        grid_.distance_cells = field.size;
        grid_.pages.resize(grid_.pages.size() + (field.distances.size() + 3) / 4);
        for (std::size_t i = 0; i < field.distances.size(); ++i)
            grid_.pages[grid_.distance_field_start + i / 4] |= std::uint32_t{field.distances[i]} << 8 * (i % 4);
    }

    bool add_level(const SparseVoxels& voxels, const PageBox& box, std::span<std::uint32_t> table,
                   const OnProgress& on_progress) {
        const PageSources sources(voxels, box);
        bool fits = true;
        for_each_place(box.size, [&](glm::ivec3 page) {
            if (!fits) return;
            if (page.x == 0) on_progress(static_cast<double>(box.index_of(page)) / box.count());
            table[box.index_of(page)] = entry_for(sources, page);
            fits = grid_.bytes() <= budget_bytes_;
        });
        if (fits) measure_gaps(table, box);
        return fits;
    }

    std::uint32_t entry_for(const PageSources& sources, glm::ivec3 page) {
        std::array<PageSources::Source, 8> eight;
        for (int i = 0; i < 8; ++i)
            eight.at(static_cast<std::size_t>(i)) = sources.at(page + glm::ivec3(i & 1, i >> 1 & 1, i >> 2));
        if (std::ranges::all_of(
                eight, [&](const auto& source) { return source.block == nullptr && source.value == eight[0].value; }))
            return stored(eight[0].value);

        Brick brick{};
        std::size_t next = 0;
        for_each_place(glm::ivec3(brick_side), [&](glm::ivec3 voxel) {
            const int which = voxel.x / page_side + voxel.y / page_side * 2 + voxel.z / page_side * 4;
            const PageSources::Source& source = eight[static_cast<std::size_t>(which)];
            brick[next++] =
                stored(source.block != nullptr ? source.block->values[Block::index_of(voxel & (page_side - 1))]
                                               : source.value);
        });
        if (std::ranges::all_of(brick, [&](std::uint16_t value) { return value == brick[0]; })) return brick[0];
        return VoxelGrid::has_brick | shelve(brick);
    }

    /// Returns its number.
    std::uint32_t shelve(const Brick& brick) {
        constexpr int across = VoxelGrid::bricks_across_sheet;
        const int in_sheet = bricks_ % VoxelGrid::bricks_per_sheet;
        if (in_sheet == 0) grid_.sheets.push_back(std::make_unique<VoxelGrid::Sheet>());
        for (int row = 0; row < brick_side * brick_side; ++row) {
            const int y =
                row / brick_side * VoxelGrid::sheet_size.y + in_sheet / across * brick_side + row % brick_side;
            const int first = y * VoxelGrid::sheet_size.x + in_sheet % across * brick_side;
            std::copy_n(brick.begin() + std::ptrdiff_t{row} * brick_side, brick_side,
                        grid_.sheets.back()->begin() + first);
        }
        return static_cast<std::uint32_t>(bricks_++);
    }

    Contents contents_;
    std::size_t budget_bytes_;
    VoxelGrid grid_;
    int bricks_ = 0;
};

}  // namespace

Bricked make_bricks(SparseVoxels voxels, std::size_t budget_bytes, const OnProgress& on_progress) {
    if (voxels.empty()) return {std::make_shared<VoxelGrid>()};
    for (int halvings = 0;; ++halvings) {
        if (std::optional<VoxelGrid> grid = BrickMaker(voxels, budget_bytes).make(voxels, on_progress))
            return {std::make_shared<VoxelGrid>(std::move(*grid)), halvings};
        voxels = voxels.halved();
    }
}

}  // namespace virga
