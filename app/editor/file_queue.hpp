#pragma once

#include <list>

#include "app/editor/document/notices.hpp"
#include "render/loading/asset_cache.hpp"

namespace virga {

/// What the window does with files, in the order in which it was asked, and never on its own thread. It also knows
/// which servers may be reached, and holds a step back until the user has been asked about one.
class FileQueue {
public:
    /// Runs on the window's thread. Any steps that it adds come next.
    using Finish = std::function<void()>;
    /// Runs on the loader's thread, so it must not touch the editor.
    using Read = std::function<Finish(const MayReach&)>;

    void read(const std::string& file, const Read& read);
    /// `scene` is asked for when its turn comes, and `use` is called once nothing more of it can be read.
    void read_files_of(const std::function<Scene()>& scene, double time, const std::function<void(const Supply&)>& use);
    /// Finishes what has been read. A failure becomes a notice.
    void advance(Notices& notices);
    /// Does not wait for the file that is being read. From a step, it does nothing: those behind were asked for later.
    void cancel();
    [[nodiscard]] bool is_busy() const { return !steps_.empty(); }

    /// As AssetCache::find. A server that it may not reach becomes the `question`.
    Supply find(const Scene& scene, double time);
    AssetCache& cache() { return cache_; }

    [[nodiscard]] MayReach may_reach() const;
    /// The server that the user must be asked about, if any.
    [[nodiscard]] const std::string& question() const { return question_; }
    void answer(const std::string& server, bool may_be_reached);
    /// A path that the user gave needs no question.
    void allow_server_of(const std::string& path);

private:
    /// Nothing until it is ready.
    using Step = std::function<Finish()>;

    void add(Step step) { steps_.insert(next_.value_or(steps_.end()), std::move(step)); }
    /// Returns whether the answer is still to come.
    bool ask_about(const std::string& server);

    AssetCache cache_;
    std::list<Step> steps_;
    std::optional<std::list<Step>::iterator> next_;  ///< While one finishes.
    std::map<std::string, bool> answers_;
    std::string question_;
};

}  // namespace virga
