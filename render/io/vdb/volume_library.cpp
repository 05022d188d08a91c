#include "render/io/vdb/volume_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/vdb/bricks.hpp"
#include "render/io/vdb/vdb_file.hpp"

namespace virga {

VolumeLibrary::Reader::Reader(Request request)
    : asked(std::move(request)), result(std::async(std::launch::async, [this] { return read(); })) {}

VolumeLibrary::Entry VolumeLibrary::Reader::read() {
    const auto half = [this](double from) {
        return [this, from](double done) {
            if (stops) throw InputError("stopped");
            share.store(from + done / 2, std::memory_order_relaxed);
        };
    };
    try {
        const bool is_one_file = asked.file == asked.named;
        if (std::error_code ignored; is_one_file && CloudVolume{asked.file}.is_sequence() &&
                                     !std::filesystem::exists(utf8_path(asked.file), ignored))
            throw InputError(fmt::format("cannot read {}: no file has that name with a number in it", asked.file));
        VdbContents contents = read_vdb(asked.file, asked.grid, half(0));
        // Smoke may begin or end with nothing.
        if (contents.voxels.empty() && is_one_file) {
            throw InputError(fmt::format(
                "{} is empty{}. It holds {}", asked.file,
                contents.grid.empty() ? "" : ": no voxel of '" + contents.grid + "' is above 0", contents.all_grids));
        }
        const Bricked bricked = make_bricks(std::move(contents.voxels), asked.budget_bytes, half(0.5));
        if (bricked.halvings > 0) {
            contents.notices.push_back(fmt::format(
                "{} needs more than its {} MB of clouds.volume_memory, and is shown at 1/{} of its resolution",
                asked.file, asked.budget_bytes >> 20U, 1 << bricked.halvings));
        }
        return {.request = asked, .voxels = bricked.grid, .notices = contents.notices};
    } catch (const InputError& error) {
        return {.request = asked, .fault = error.what()};
    } catch (const std::exception& error) {
        return {.request = asked, .fault = fmt::format("cannot read {}: {}", asked.file, cause_of(error))};
    }
}

const VolumeLibrary::Listing& VolumeLibrary::listing_of(const CloudVolume& volume) {
    Listing& listing = listings_[volume.file];
    if (!listing.empty()) return listing;
    std::error_code ignored;
    std::map<int, std::string> files;
    // A file's own name may hold a #.
    if (volume.is_sequence() && !std::filesystem::exists(utf8_path(volume.file), ignored))
        files = numbered_files(volume.file);
    if (files.empty()) files[0] = volume.file;
    for (const auto& [number, file] : files)
        listing[number] = {file, std::filesystem::last_write_time(utf8_path(file), ignored)};
    return listing;
}

VolumeLibrary::Request VolumeLibrary::request_for(const CloudVolume& volume, double time, std::size_t budget_bytes) {
    // So that frame n, at n / fps, is not rounded down to the one before.
    constexpr double slack = 1e-3;
    const Listing& listing = listing_of(volume);
    const double first = listing.begin()->first;
    const double count = listing.rbegin()->first - first + 1;
    const double elapsed = std::floor((time - volume.start) * volume.fps + slack);
    const double number = first + (volume.loop ? glm::mod(elapsed, count) : std::clamp(elapsed, 0.0, count - 1));
    // Across a gap, the last file holds.
    const auto& [file, changed] = std::prev(listing.upper_bound(static_cast<int>(number)))->second;
    return {volume.file, volume.grid, file, changed, budget_bytes};
}

void VolumeLibrary::collect() {
    if (!reader_ || reader_->result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    Entry entry = reader_->result.get();
    const bool was_stopped = reader_->stops;
    reader_.reset();
    if (was_stopped) return;
    // A sequence would repeat them for each of its files.
    const auto has_told = [&](const Entry& other) {
        return other.request.named == entry.request.named && other.request.file != entry.request.file &&
               !other.notices.empty();
    };
    if (std::ranges::none_of(entries_, has_told)) std::ranges::copy(entry.notices, std::back_inserter(notices_));
    entries_.insert(entries_.begin(), std::move(entry));
}

bool VolumeLibrary::attach(Scene& scene, double time) {
    collect();
    faults_.clear();
    const std::size_t sharers = std::max<std::size_t>(distinct_volumes(scene.clouds).size(), 1);
    const std::size_t budget_bytes = (static_cast<std::size_t>(scene.clouds.volume_memory) << 20U) / sharers;
    bool is_whole = true;
    bool reader_is_wanted = false;
    for (CloudVolume& volume : scene.clouds.volumes) {
        volume.voxels = nullptr;
        if (volume.file.empty()) continue;
        const Request request = request_for(volume, time, budget_bytes);
        const auto is_akin = [&](const Request& other) {
            return other.named == request.named && other.grid == request.grid;
        };
        auto entry = std::ranges::find(entries_, request, &Entry::request);
        if (entry == entries_.end()) {
            is_whole = false;
            if (!reader_) reader_ = std::make_unique<Reader>(request);
            reader_is_wanted = reader_is_wanted || is_akin(reader_->asked);
            entry = std::ranges::find_if(entries_, is_akin, &Entry::request);
        } else if (!entry->fault.empty() && std::ranges::count(faults_, entry->fault, &Fault::message) == 0) {
            faults_.push_back({volume.file, entry->fault});
        }
        if (entry == entries_.end()) continue;
        volume.voxels = entry->voxels;
        entry->is_used = true;
    }
    if (reader_ && !reader_is_wanted) reader_->stops = true;
    std::erase_if(entries_, [](const Entry& entry) { return !entry.is_used; });
    for (Entry& entry : entries_) entry.is_used = false;
    return is_whole;
}

bool VolumeLibrary::attach_or_throw(Scene& scene, double time) {
    if (reader_) reader_->result.wait_for(std::chrono::milliseconds(20));
    const bool is_whole = attach(scene, time);
    if (!faults_.empty()) throw InputError(faults_.front().message);
    return is_whole;
}

Scene VolumeLibrary::attached(Scene scene, double time) {
    while (!attach_or_throw(scene, time)) continue;
    return scene;
}

std::optional<VolumeLibrary::Loading> VolumeLibrary::loading() const {
    if (!reader_ || reader_->stops) return std::nullopt;
    return Loading{reader_->asked.file, reader_->share};
}

}  // namespace virga
