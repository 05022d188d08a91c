#include "render/loading/asset_request.hpp"

#include <fmt/format.h>

#include "render/assets/bricks.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/scene/whereabouts.hpp"
#include "render/io/terrain/height_map_file.hpp"
#include "render/io/terrain/sidecars.hpp"
#include "render/io/vdb/vdb_file.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

template <class Item>
std::size_t bytes_in(const std::vector<Item>& items) {
    return items.size() * sizeof(Item);
}

template <class Image>
void keep_texels(ReadAsset& read, std::shared_ptr<const Image> image) {
    read.bytes = bytes_in(image->texels);
    read.contents = std::move(image);
}

void read_model_and_camera(ReadAsset& read, const fs::path& path, const OnProgress& on_progress) {
    const GltfContents& gltf = read.contents.emplace<GltfContents>(read_gltf(path, on_progress));
    for (const std::string& file : gltf.files)
        read.stamps.push_back(FileStamp::of(path.parent_path() / utf8_path(file)));
    if (!gltf.model) return;
    std::set<const ColorImage*> images;
    read.bytes = bytes_in(gltf.model->vertices) + bytes_in(gltf.model->indices);
    for (const ModelMaterial& material : gltf.model->materials) {
        for (const ModelTexture& texture : material.textures) {
            if (texture.image && images.insert(texture.image.get()).second)
                read.bytes += bytes_in(texture.image->texels);
        }
    }
}

void read_heights(ReadAsset& read, const AssetRequest& request, const OnProgress& on_progress) {
    const fs::path path = utf8_path(request.file);
    for (const fs::path& sidecar : possible_sidecars(path)) read.stamps.push_back(FileStamp::of(sidecar));
    const auto map = read_height_map(path, request.as_surveyed, request.rules, on_progress);
    read.bytes = bytes_in(map->heights);
    read.contents = map;
}

void read_volume(ReadAsset& read, const AssetRequest& request, const OnProgress& on_progress) {
    const bool is_one_file = request.file == request.named;
    if (read.is_missing && is_one_file && CloudVolume{request.file}.is_sequence())
        throw InputError(fmt::format("cannot read {}: no file has that name with a number in it", request.file));
    VdbContents contents = read_vdb(request.file, request.grid, stage_of(on_progress, 0, 0.5));
    // Smoke may begin or end with nothing.
    if (contents.voxels.empty() && is_one_file) {
        throw InputError(fmt::format("{} is empty{}. It holds {}", request.file,
                                     contents.grid.empty() ? "" : ": no voxel of '" + contents.grid + "' is above 0",
                                     contents.all_grids));
    }
    const Bricked bricked =
        make_bricks(std::move(contents.voxels), request.budget_bytes, stage_of(on_progress, 0.5, 1));
    read.is_reduced = bricked.halvings > 0;
    if (read.is_reduced) {
        contents.notices.push_back(
            fmt::format("{} needs more than its {} MB of clouds.volume_memory, and is shown at 1/{} of its resolution",
                        request.file, request.budget_bytes >> 20U, 1 << bricked.halvings));
    }
    // A sequence would repeat them for each of its files.
    for (std::string& notice : contents.notices) {
        if (notice.starts_with(request.file)) notice.replace(0, request.file.size(), request.named);
    }
    bricked.grid->warnings = std::move(contents.notices);
    read.bytes = bricked.grid->bytes();
    read.contents = std::shared_ptr<const VoxelGrid>(bricked.grid);
}

void read_contents(ReadAsset& read, const AssetRequest& request, const OnProgress& on_progress) {
    const fs::path path = utf8_path(request.file);
    switch (request.kind) {
        using enum AssetRequest::Kind;
        case gltf:
            return read_model_and_camera(read, path, on_progress);
        case height_map:
            return read_heights(read, request, on_progress);
        case color_map:
            return keep_texels(read, read_color_map(path));
        case weather_map:
            return keep_texels(read, read_weather_image(path));
        case mask:
            return keep_texels(read, read_mask_image(path));
        case volume:
            return read_volume(read, request, on_progress);
        case listing:
            read.stamps = {FileStamp::of(path.parent_path())};
            read.contents = files_named(request.named);
    }
}

}  // namespace

FileStamp FileStamp::of(const fs::path& path) {
    std::error_code ignored;
    return {path, fs::last_write_time(path, ignored), fs::file_size(path, ignored)};
}

ReadAsset read_asset(const AssetRequest& request, const OnProgress& on_progress) {
    ReadAsset read{.stamps = {FileStamp::of(utf8_path(request.file))}};
    std::error_code ignored;
    read.is_missing = !std::filesystem::exists(read.stamps.front().path, ignored);
    try {
        read_contents(read, request, on_progress);
        if (request.file == request.named) read.fingerprint = fingerprint_of(request.named);
    } catch (const InputError& error) {
        read.fault = error.what();
    } catch (const std::exception& error) {
        read.fault = fmt::format("cannot read {}: {}", request.file, cause_of(error));
    }
    return read;
}

}  // namespace virga
