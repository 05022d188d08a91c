#include "render/io/vdb/vdb_file.hpp"

#include <fmt/format.h>
#include <openvdb/io/Archive.h>
#include <openvdb/io/GridDescriptor.h>
#include <openvdb/openvdb.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <glm/gtc/type_ptr.hpp>
#include <sstream>

#include "render/base/embedded.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/base/version.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

namespace vdb = openvdb;
using Block = SparseVoxels::Block;

/// What is wrong with a file, in words that follow its name.
class Unusable : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Passes on another buffer's bytes, and tells how many have gone by.
class CountingBuffer : public std::streambuf {
public:
    CountingBuffer(std::unique_ptr<std::streambuf> source, const OnProgress& on_progress)
        : source_(std::move(source)),
          on_progress_(on_progress),
          size_(source_->pubseekoff(0, std::ios::end, std::ios::in)) {
        source_->pubseekpos(0, std::ios::in);
    }

    [[nodiscard]] std::streamoff size() const { return size_; }

protected:
    int_type underflow() override { return source_->sgetc(); }
    int_type uflow() override { return source_->sbumpc(); }
    pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode /*mode*/) override {
        return source_->pubseekoff(offset, from, std::ios::in);
    }
    pos_type seekpos(pos_type position, std::ios::openmode /*mode*/) override {
        return source_->pubseekpos(position, std::ios::in);
    }
    std::streamsize xsgetn(char* bytes, std::streamsize count) override {
        read_ += count;
        on_progress_(std::min(static_cast<double>(read_) / static_cast<double>(size_), 1.0));
        return source_->sgetn(bytes, count);
    }

private:
    std::unique_ptr<std::streambuf> source_;
    OnProgress on_progress_;
    std::streamoff size_;
    std::streamoff read_ = 0;
};

std::unique_ptr<std::streambuf> open_bytes(const std::string& file) {
    if (file.starts_with(built_in_scheme)) {
        const auto found = embedded_files().find("assets/volumes/" + file.substr(built_in_scheme.size()));
        if (found == embedded_files().end()) throw InputError(fmt::format("{} is not built into Virga", file));
        return std::make_unique<std::stringbuf>(std::string(found->second));
    }
    const std::string start = read_start_of_file(utf8_path(file), 4);
    if (start.empty()) throw InputError(fmt::format("{} is empty: it has 0 bytes, and no grids", file));
    if (start == "Nano") throw InputError(fmt::format("{} is NanoVDB: convert it with nanovdb_convert", file));
    if (!std::string_view(" BDV").starts_with(start)) throw InputError(fmt::format("{} is not an OpenVDB file", file));
    auto buffer = std::make_unique<std::filebuf>();
    buffer->open(utf8_path(file), std::ios::in | std::ios::binary);
    return buffer;
}

/// The library's own File class cannot show progress, and takes what a cut-off file lacks for zeros.
class GridArchive : private vdb::io::Archive {
public:
    struct Entry {
        vdb::io::GridDescriptor descriptor;
        vdb::GridBase::Ptr grid;  ///< None for a type that this library does not know.
        bool is_read = false;

        [[nodiscard]] std::string name() const {
            return vdb::io::GridDescriptor::nameAsString(descriptor.uniqueName());
        }
        [[nodiscard]] bool is_scalar() const {
            return grid && (grid->isType<vdb::FloatGrid>() || grid->isType<vdb::DoubleGrid>());
        }
    };

    GridArchive(const std::string& file, const OnProgress& on_progress)
        : buffer_(open_bytes(file), on_progress), stream_(&buffer_) {
        stream_.exceptions(std::ios::badbit | std::ios::failbit);
    }

    /// A file that was written as a stream has no index, so all its grids are read on the way.
    void list() {
        readHeader(stream_);
        vdb::io::setStreamMetadataPtr(stream_, stream_metadata_, false);
        vdb::io::setVersion(stream_, libraryVersion(), fileVersion());
        vdb::io::setDataCompression(stream_, compression());
        vdb::MetaMap().readMeta(stream_);
        for (int left = readGridCount(stream_); left > 0; --left) {
            Entry& entry = describe_next();
            if (!inputHasGridOffsets()) {
                if (!entry.grid) throw Unusable("has a type of grid that Virga does not know");
                readGrid(entry.grid, entry.descriptor, stream_);
                entry.is_read = true;
            } else if (entry.descriptor.getEndPos() > buffer_.size() ||
                       entry.descriptor.getEndPos() <= stream_.tellg()) {
                throw std::ios::failure("past the end");
            } else {
                entry.descriptor.seekToEnd(stream_);
            }
        }
    }

    void read(Entry& entry) {
        read_own(entry);
        if (!entry.descriptor.isInstance()) return;
        NamedGridMap grids{{entry.descriptor.uniqueName(), entry.grid}};
        for (Entry& other : entries) {
            if (other.descriptor.uniqueName() == entry.descriptor.instanceParentName() && other.grid) {
                read_own(other);
                grids[other.descriptor.uniqueName()] = other.grid;
            }
        }
        connectInstance(entry.descriptor, grids);
    }

    [[nodiscard]] std::string in_words() const {
        std::string words;
        for (const Entry& entry : entries) {
            words += fmt::format("{}'{}' ({})", words.empty() ? "" : ", ", entry.name(),
                                 entry.grid ? entry.grid->valueType() : entry.descriptor.gridType());
        }
        return words.empty() ? "no grids" : words;
    }

    std::vector<Entry> entries;

private:
    Entry& describe_next() {
        Entry entry;
        try {
            entry.grid = entry.descriptor.read(stream_);
        } catch (const vdb::LookupError&) {
            // It stopped before the three offsets, of which the last is the grid's end.
            std::array<std::int64_t, 3> offsets{};
            stream_.read(reinterpret_cast<char*>(offsets.data()), sizeof(offsets));
            entry.descriptor.setEndPos(offsets.back());
        }
        return entries.emplace_back(std::move(entry));
    }

    void read_own(Entry& entry) {
        if (std::exchange(entry.is_read, true)) return;
        entry.descriptor.seekToGrid(stream_);
        readGrid(entry.grid, entry.descriptor, stream_);
    }

    CountingBuffer buffer_;
    vdb::io::StreamMetadata::Ptr stream_metadata_ = std::make_shared<vdb::io::StreamMetadata>();
    std::istream stream_;
};

GridArchive::Entry& choose_grid(std::vector<GridArchive::Entry>& entries, const std::string& wanted) {
    const std::string name = wanted.empty() ? "density" : wanted;
    auto found = std::ranges::find(entries, name, &GridArchive::Entry::name);
    if (found == entries.end())
        found = std::ranges::find(entries, lower_case(name),
                                  [](const auto& entry) { return lower_case(entry.descriptor.gridName()); });
    if (found == entries.end() && wanted.empty()) {
        const auto scalars = std::ranges::count_if(entries, &GridArchive::Entry::is_scalar);
        if (scalars == 0) throw Unusable("has no grid of floats");
        if (scalars > 1) throw Unusable("has no grid 'density', so `grid` must name one");
        found = std::ranges::find_if(entries, &GridArchive::Entry::is_scalar);
    }
    if (found == entries.end()) throw Unusable(fmt::format("has no grid '{}'", name));
    if (!found->is_scalar())
        throw Unusable(fmt::format("has a grid '{}' that is not of floats: save it as float, or float as half", name));
    return *found;
}

/// Turns a grid's values into fog, and counts those that make no sense as fog.
class Fogger {
public:
    Fogger(const vdb::GridBase& grid, bool is_level_set)
        : is_level_set_(is_level_set), voxel_(grid.voxelSize().sum() / 3) {}

    /// A level set's inside is inactive, and its surface becomes a ramp one voxel wide.
    float operator()(double value, bool is_active) {
        if (!is_level_set_ && !is_active) return 0;
        if (is_level_set_) value = std::clamp(0.5 - value / voxel_, 0.0, 1.0);
        const bool is_sound = value >= 0 && value <= std::numeric_limits<float>::max();
        unsound += is_sound ? 0 : 1;
        return is_sound && value > faintest ? static_cast<float>(value) : 0;
    }

    std::size_t unsound = 0;

private:
    /// So that a mean of many voxels is still a normal float.
    static constexpr double faintest = 1e-20;

    bool is_level_set_;
    double voxel_;
};

glm::ivec3 block_of(const vdb::Coord& voxel) {
    // Beyond this, the sum of two indices would overflow.
    constexpr int farthest = 1 << 29;
    const glm::ivec3 index(voxel.x(), voxel.y(), voxel.z());
    if (index != glm::clamp(index, -farthest, farthest)) throw Unusable("has voxels too far from its origin");
    return index >> 3;
}

template <class Tree>
void copy_tree(const Tree& tree, Fogger& fog, SparseVoxels& voxels) {
    for (auto leaf = tree.cbeginLeaf(); leaf; ++leaf) {
        Block block{block_of(leaf->origin()), {}};
        for_each_place(glm::ivec3(SparseVoxels::side), [&](glm::ivec3 voxel) {
            const vdb::Index offset = leaf->coordToOffset({voxel.x, voxel.y, voxel.z});
            block.values[Block::index_of(voxel)] = fog(leaf->getValue(offset), leaf->isValueOn(offset));
        });
        voxels.add(block);
    }
    auto tile = tree.cbeginValueAll();
    for (tile.setMaxDepth(Tree::ValueAllCIter::LEAF_DEPTH - 1); tile; ++tile) {
        const vdb::CoordBBox box = tile.getBoundingBox();
        if (const float value = fog(*tile, tile.isValueOn()); value > 0)
            voxels.tiles.push_back({block_of(box.min()), box.dim().x() / SparseVoxels::side, value});
    }
}

void convert(const vdb::GridBase& grid, VdbContents& contents, const std::string& file) {
    if (!grid.transform().isLinear()) throw Unusable("has a frustum for its transform: resample it to even voxels");
    // OpenVDB multiplies row vectors, so its rows are GLM's columns.
    contents.voxels.to_file = glm::make_mat4(grid.transform().baseMap()->getAffineMap()->getMat4().asPointer());
    if (!std::isnormal(glm::determinant(contents.voxels.to_file))) throw Unusable("has voxels of no size");
    const auto* const floats = grid.isType<vdb::FloatGrid>() ? static_cast<const vdb::FloatGrid*>(&grid) : nullptr;
    const auto* const doubles = floats == nullptr ? static_cast<const vdb::DoubleGrid*>(&grid) : nullptr;
    // Far from its surface, a level set holds a distance. Fog holds nothing.
    const bool has_distances = (floats != nullptr ? floats->background() : doubles->background()) != 0;
    const bool is_labelled_level_set = grid.getGridClass() == vdb::GRID_LEVEL_SET;
    Fogger fog(grid, is_labelled_level_set && has_distances);
    floats != nullptr ? copy_tree(floats->tree(), fog, contents.voxels)
                      : copy_tree(doubles->tree(), fog, contents.voxels);
    if (is_labelled_level_set && !has_distances) {
        contents.notices.push_back(fmt::format(
            "{}: '{}' is labelled a level set, but its background is 0, so it is shown as fog", file, contents.grid));
    }
    if (const std::size_t outliers = contents.voxels.clamp_outliers(); outliers > 0) {
        contents.notices.push_back(
            fmt::format("{}: {} far denser than all the rest, and lowered to the greatest of those", file,
                        outliers == 1 ? "one voxel is" : fmt::format("{} voxels are", outliers)));
    }
    if (fog.unsound > 0) {
        contents.notices.push_back(fmt::format(
            "{}: {} values are negative, infinite or not numbers, and are shown as empty", file, fog.unsound));
    }
}

/// Writes with an index, as the library's File class does, but to memory.
class MemoryArchive : private vdb::io::Archive {
public:
    std::string encode(const vdb::GridBase::ConstPtr& grid) {
        vdb::MetaMap metadata;
        metadata.insertMeta("creator", vdb::StringMetadata(std::string("Virga ") + version()));
        std::ostringstream bytes(std::ios::binary);
        bytes.exceptions(std::ios::badbit | std::ios::failbit);
        write(bytes, vdb::GridCPtrVec{grid}, true, metadata);
        return std::move(bytes).str();
    }
};

}  // namespace

VdbContents read_vdb(const std::string& file, const std::string& grid, const OnProgress& on_progress) {
    vdb::initialize();
    GridArchive archive(file, on_progress);
    const auto fault = [&](std::string_view cause) {
        return InputError(fmt::format("{} {}. It holds {}", file, cause, archive.in_words()));
    };
    try {
        archive.list();
        VdbContents contents;
        contents.all_grids = archive.in_words();
        if (archive.entries.empty()) return contents;
        GridArchive::Entry& entry = choose_grid(archive.entries, grid);
        contents.grid = entry.name();
        archive.read(entry);
        convert(*entry.grid, contents, file);
        const auto is_namesake = [&](const auto& other) {
            return other.descriptor.gridName() == entry.descriptor.gridName();
        };
        if (contents.grid != grid && std::ranges::count_if(archive.entries, is_namesake) > 1)
            contents.notices.push_back(
                fmt::format("{}: '{}' is shown, of {}", file, contents.grid, contents.all_grids));
        return contents;
    } catch (const std::ios::failure&) {
        throw fault("is cut off: it ends before its data does");
    } catch (const Unusable& error) {
        throw fault(error.what());
    } catch (const vdb::Exception& error) {
        throw fault(fmt::format("is damaged, or newer than this Virga's OpenVDB ({})", error.what()));
    } catch (const std::bad_alloc&) {
        throw fault("is damaged, or too large for this machine's memory");
    }
}

std::string encode_vdb(SparseVoxels voxels, bool as_half) {
    vdb::initialize();
    const vdb::FloatGrid::Ptr grid = vdb::FloatGrid::create();
    grid->setName("density");
    grid->setGridClass(vdb::GRID_FOG_VOLUME);
    grid->setSaveFloatAsHalf(as_half);
    grid->setTransform(vdb::math::Transform::createLinearTransform(vdb::Mat4d(glm::value_ptr(voxels.to_file))));
    const auto corner_of = [](glm::ivec3 place) { return vdb::Coord(place.x, place.y, place.z) << 3; };
    for (; !voxels.blocks.empty(); voxels.blocks.pop_back()) {
        const Block& block = voxels.blocks.back();
        vdb::FloatTree::LeafNodeType& leaf = *grid->tree().touchLeaf(corner_of(block.place));
        for (std::size_t i = 0; i < block.values.size(); ++i) {
            const glm::ivec3 voxel = Block::voxel_of(i);
            if (block.values[i] > 0) leaf.setValueOn({voxel.x, voxel.y, voxel.z}, block.values[i]);
        }
    }
    for (const SparseVoxels::Tile& tile : voxels.tiles)
        grid->tree().sparseFill(vdb::CoordBBox::createCube(corner_of(tile.place), tile.width * SparseVoxels::side),
                                tile.value);
    return MemoryArchive().encode(grid);
}

}  // namespace virga
