#pragma once

#include "render/io/files/servers.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/loading/asset_request.hpp"
#include "render/loading/loader.hpp"
#include "render/scene/parameter.hpp"

namespace virga {

/// Why one of a scene's files is not drawn.
struct AssetFault {
    Slot slot;
    std::string file;  ///< As the scene has it.
    std::string cause;
    bool is_missing = false;
    bool is_hidden = false;  ///< The item that names it is.
    std::string server{};    ///< If the cause is that this may not be reached.

    [[nodiscard]] std::string message(const FileMentions& mentions = {}) const;
};

/// What an AssetCache has for a scene. A file is being read only for as long as one of these waits for it.
struct Supply {
    Assets assets{};
    bool is_whole = true;  ///< There is nothing more to wait for.
    std::vector<AssetFault> faults{};
    std::vector<std::shared_ptr<const void>> entries{};

    /// Throws InputError for the first fault in what is shown.
    void check(const FileMentions& mentions = {}) const;
};

/// Turns the names in a scene into assets, for the commands, the window and the library. It never touches a file on
/// its caller's thread, and reads one again only if it has changed, or has long been out of use.
class AssetCache {
public:
    /// What has been read so far, of a scene that has its keyframes applied. It sets about reading the rest, and until
    /// then a file's last contents stand, as does a sequence's last file.
    Supply find(const Scene& scene, double time, const MayReach& may_reach = {});
    /// The same, but it waits until that is whole.
    Supply wait_for(const Scene& scene, double time, const MayReach& may_reach = {});
    /// That, and it throws InputError for a fault.
    Assets load(const Scene& scene, double time);
    /// For one who calls `find` again and again: waits a moment for what is being read.
    void wait_a_little() const;

    /// Begins to look for files that have come, gone or changed. No supply is whole until that is done.
    void look_again();

    Loader& loader() { return loader_; }
    [[nodiscard]] const Loader& loader() const { return loader_; }

private:
    class Search;
    struct Entry {
        AssetRequest request;
        Loader::Task<ReadAsset> task;
        bool is_stale = false;
        unsigned last_use = 0;
    };

    void note_stale_entries();
    void forget_unused();

    Loader loader_;
    std::multimap<std::string, std::shared_ptr<Entry>> entries_;  ///< By the scene's name for them.
    std::optional<Loader::Task<std::vector<std::weak_ptr<Entry>>>> stale_;
    unsigned searches_ = 0;
};

/// For work that draws one moment after another, and must show its progress while a file is read.
class AssetFeed {
public:
    explicit AssetFeed(AssetCache& cache, MayReach may_reach = {}) : cache_(&cache), may_reach_(std::move(may_reach)) {}

    /// Returns whether `assets` is now whole for that moment. It waits a little, and throws InputError for a fault.
    bool advance_to(const Scene& scene, double time) {
        if (!supply_.is_whole) cache_->wait_a_little();
        supply_ = cache_->find(scene, time, may_reach_);
        supply_.check();
        return supply_.is_whole;
    }
    [[nodiscard]] const Assets& assets() const { return supply_.assets; }

private:
    AssetCache* cache_;
    MayReach may_reach_;
    Supply supply_;
};

/// Volumes are slow to read, and nothing about a scene but its picture depends on them.
inline Scene without_volumes(Scene scene) {
    scene.clouds.volumes.clear();
    return scene;
}

}  // namespace virga
