#include "render/loading/asset_cache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/scene/consistency.hpp"

namespace virga {
namespace {

/// What is out of use is kept up to these, for an undo or a sequence's next lap.
constexpr std::size_t most_unused_bytes = std::size_t{512} << 20U;
constexpr std::size_t most_unused_entries = 256;

const std::string& file_at(const Listing& listing, const CloudVolume& volume, double time) {
    // So that frame n, at n / fps, is not rounded down to the one before.
    constexpr double slack = 1e-3;
    const double first = listing.begin()->first;
    const double count = listing.rbegin()->first - first + 1;
    const double elapsed = std::floor((time - volume.start) * exact_rate(volume.fps) + slack);
    const double number = first + (volume.loop ? glm::mod(elapsed, count) : std::clamp(elapsed, 0.0, count - 1));
    // Across a gap, the last file holds.
    return std::prev(listing.upper_bound(static_cast<int>(number)))->second;
}

/// A volume that was read whole will do for any budget that it fits.
bool serves(AssetRequest own, const ReadAsset& read, const AssetRequest& wanted) {
    if (!read.is_reduced && read.bytes <= wanted.budget_bytes) own.budget_bytes = wanted.budget_bytes;
    return own == wanted;
}

bool is_hidden_item(const Scene& scene, const Slot& slot) {
    return slot.parameter->in_list &&
           !std::get<bool>(
               find_slot(scene, fmt::format("{}.{}.visible", slot.parameter->section, slot.item)).get(scene));
}

}  // namespace

/// Fills one supply.
class AssetCache::Search {
public:
    Search(AssetCache& cache, const Scene& scene, double time) : cache_(&cache), scene_(&scene), time_(time) {}

    void add(const Slot& slot, const MayReach& may_reach) {
        using enum AssetRequest::Kind;
        const Scene& scene = *scene_;
        Assets& assets = supply.assets;
        slot_ = slot;
        name_ = std::get<std::string>(slot.get(scene));
        const std::string& section = slot.parameter->section;
        if (const std::optional<BarredServer> refusal = barred(name_, may_reach)) {
            add_fault(refusal->what()).server = refusal->server;
        } else if (section == "camera") {
            assets.camera = take_part(&GltfContents::camera, &GltfContents::camera_fault);
        } else if (section == "models") {
            add_model(scene.models[slot.item]);
        } else if (section == "clouds.placed") {
            assets.models[name_] = take_part(&GltfContents::model, &GltfContents::model_fault);
        } else if (section == "clouds.volumes") {
            add_volume(scene.clouds.volumes[slot.item]);
        } else if (section == "clouds.layers") {
            assets.weather_maps[name_] = take<WeatherImage>({weather_map, name_});
        } else if (section == "fog.volumes") {
            assets.masks[name_] = take<MaskImage>({mask, name_});
        } else if (slot.parameter->name == "color_map") {
            assets.colors = take<ColorImage>({color_map, name_});
        } else {
            assets.heights = take<HeightMap>({.kind = height_map,
                                              .named = name_,
                                              .as_surveyed = scene.terrain.georeferenced,
                                              .rules = scene.terrain.heightmap_rules});
        }
    }

    Supply supply;

private:
    AssetFault& add_fault(std::string cause) {
        return supply.faults.emplace_back(
            AssetFault{slot_, name_, std::move(cause), false, is_hidden_item(*scene_, slot_)});
    }

    const ReadAsset& use(const std::shared_ptr<Entry>& entry) {
        entry->last_use = cache_->searches_;
        supply.entries.push_back(entry);
        return entry->task.get();
    }

    /// What was asked for; or else, while that is read, the latest of its kind and name; or else nothing.
    const ReadAsset& look_up(const AssetRequest& request) {
        static const ReadAsset nothing;
        std::shared_ptr<Entry> pending;
        std::shared_ptr<Entry> latest;
        for (auto [found, end] = cache_->entries_.equal_range(name_); found != end; ++found) {
            const std::shared_ptr<Entry>& entry = found->second;
            if (entry->request.kind != request.kind || entry->request.grid != request.grid) continue;
            if (!entry->task.is_done()) {
                pending = entry;
            } else if (!entry->is_stale && serves(entry->request, entry->task.get(), request)) {
                return reported(use(entry));
            } else if (!latest || entry->last_use >= latest->last_use) {
                latest = entry;
            }
        }
        // A sequence that plays faster than it is read would otherwise give up each file for the next.
        if (!pending) {
            const auto read = [request](const OnProgress& on_progress) { return read_asset(request, on_progress); };
            pending = std::make_shared<Entry>(Entry{request, cache_->loader_.add(request.file, read)});
            cache_->entries_.emplace(name_, pending);
        }
        pending->last_use = cache_->searches_ + 1;
        supply.entries.push_back(pending);
        supply.is_whole = false;
        return latest ? use(latest) : nothing;
    }

    const ReadAsset& reported(const ReadAsset& read) {
        if (!read.fault.empty()) add_fault(read.fault).is_missing = read.is_missing;
        if (!read.fingerprint.empty()) supply.assets.fingerprints[name_] = read.fingerprint;
        return read;
    }

    template <class Asset>
    std::shared_ptr<const Asset> take(const AssetRequest& request) {
        return look_up(request).as<std::shared_ptr<const Asset>>();
    }

    template <class Part>
    std::shared_ptr<const Part> take_part(std::shared_ptr<const Part> GltfContents::*part,
                                          std::string GltfContents::*fault) {
        const auto& contents = look_up({AssetRequest::Kind::gltf, name_}).as<GltfContents>();
        if (!(contents.*fault).empty()) add_fault(contents.*fault);
        return contents.*part;
    }

    void add_model(const Model& model) {
        const auto data = supply.assets.models[name_] = take_part(&GltfContents::model, &GltfContents::model_fault);
        if (!data || model.clip.empty() || data->rig.find(model.clip) != nullptr) return;
        slot_ = find_slot(*scene_, fmt::format("models.{}.clip", slot_.item));
        add_fault(
            fmt::format("{} has no clip '{}'. {}", name_, model.clip,
                        data->rig.clips.empty() ? "Nothing in it moves" : "Choose from " + data->rig.clips_in_words()));
    }

    void add_volume(const CloudVolume& volume) {
        AssetRequest request{AssetRequest::Kind::volume, name_, volume.grid};
        request.budget_bytes =
            (static_cast<std::size_t>(scene_->clouds.volume_memory) << 20U) / distinct_volumes(scene_->clouds).size();
        if (volume.is_sequence()) {
            const auto& listing = look_up({AssetRequest::Kind::listing, name_}).as<Listing>();
            if (listing.empty()) return;
            request.file = file_at(listing, volume, time_);
        }
        supply.assets.volumes[Assets::name_of(volume)] = take<VoxelGrid>(request);
    }

    AssetCache* cache_;
    const Scene* scene_;
    double time_;
    Slot slot_;
    std::string name_;
};

std::string AssetFault::message(const FileMentions& mentions) const {
    return mentions.contains(file) ? fmt::format("{}: {} ({})", mentions.at(file), cause, slot.key())
                                   : fmt::format("{}: {}", slot.key(), cause);
}

void Supply::check(const FileMentions& mentions) const {
    const auto fault = std::ranges::find(faults, false, &AssetFault::is_hidden);
    if (fault != faults.end()) throw InputError(fault->message(mentions));
}

Supply AssetCache::find(const Scene& scene, double time, const MayReach& may_reach) {
    ++searches_;
    note_stale_entries();
    Search search(*this, scene, time);
    for (const Slot& slot : file_slots(scene)) search.add(slot, may_reach);
    if (stale_ && !search.supply.entries.empty()) search.supply.is_whole = false;
    forget_unused();
    return std::move(search.supply);
}

Supply AssetCache::wait_for(const Scene& scene, double time, const MayReach& may_reach) {
    Supply supply = find(scene, time, may_reach);
    while (!supply.is_whole) {
        wait_a_little();
        supply = find(scene, time, may_reach);
    }
    return supply;
}

Assets AssetCache::load(const Scene& scene, double time) {
    Supply supply = wait_for(scene, time);
    supply.check();
    return std::move(supply.assets);
}

void AssetCache::wait_a_little() const {
    constexpr std::chrono::milliseconds moment(20);
    if (stale_ && !stale_->is_done(moment)) return;
    for (const auto& [name, entry] : entries_) {
        if (!entry->task.is_done(moment)) return;
    }
}

void AssetCache::look_again() {
    std::vector<std::pair<std::weak_ptr<Entry>, std::vector<FileStamp>>> stamped;
    for (const auto& [name, entry] : entries_) {
        if (entry->task.is_done() && !entry->is_stale) stamped.emplace_back(entry, entry->task.get().stamps);
    }
    note_stale_entries();
    if (stamped.empty()) return;
    stale_ = loader_.add("", [stamped = std::move(stamped)](const OnProgress&) {
        std::vector<std::weak_ptr<Entry>> stale;
        for (const auto& [entry, stamps] : stamped) {
            if (std::ranges::any_of(stamps, [](const FileStamp& stamp) { return FileStamp::of(stamp.path) != stamp; }))
                stale.push_back(entry);
        }
        return stale;
    });
}

void AssetCache::note_stale_entries() {
    if (!stale_ || !stale_->is_done()) return;
    for (const std::weak_ptr<Entry>& stale : stale_->get()) {
        if (const std::shared_ptr<Entry> entry = stale.lock()) entry->is_stale = true;
    }
    stale_.reset();
}

void AssetCache::forget_unused() {
    std::vector<decltype(entries_)::iterator> unused;
    for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
        if (entry->second.use_count() == 1) unused.push_back(entry);
    }
    std::ranges::sort(unused, std::greater(), [](const auto& entry) { return entry->second->last_use; });
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < unused.size(); ++i) {
        const Entry& entry = *unused[i]->second;
        // A fault may have a cause that no stamp shows, such as a lack of permission.
        const bool is_sound = entry.task.is_done() && !entry.is_stale && entry.task.get().fault.empty();
        if (is_sound) bytes += entry.task.get().bytes;
        if (!is_sound || bytes > most_unused_bytes || i >= most_unused_entries) entries_.erase(unused[i]);
    }
}

}  // namespace virga
