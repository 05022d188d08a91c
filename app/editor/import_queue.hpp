#pragma once

#include <atomic>
#include <deque>
#include <future>
#include <optional>

#include "app/editor/document/notices.hpp"
#include "render/base/progress.hpp"

namespace virga {

/// Reads files on another thread, one after the other, so that the window goes on meanwhile.
class ImportQueue {
public:
    /// Runs on the window's thread, and puts what was read in the scene.
    using Finish = std::function<void()>;
    /// Runs on the other, so it must not touch the editor.
    using Read = std::function<Finish(const OnProgress&)>;

    struct Loading {
        std::string file;
        double share = 0;
    };

    void add(std::string file, Read read);
    /// Finishes what has been read. A failure becomes a notice.
    void advance(Notices& notices);
    /// The same, but it waits for all of them.
    void wait(Notices& notices);
    /// Does not wait for the one that is being read.
    void cancel();

    [[nodiscard]] std::optional<Loading> loading() const;

private:
    struct Shared {
        std::atomic<double> share = 0;
        std::atomic<bool> is_cancelled = false;
    };

    struct Import {
        std::string file;
        Read read;
        std::shared_ptr<Shared> shared = std::make_shared<Shared>();
        std::future<Finish> result{};
    };

    void start_first();

    std::deque<Import> imports_;
};

}  // namespace virga
