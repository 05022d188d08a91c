#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <future>
#include <optional>
#include <string>
#include <thread>

#include "render/base/progress.hpp"

namespace virga {

/// The one thread that reads files. It takes its tasks in turn.
class Loader {
    struct Ticket {
        std::string file;
        std::atomic<double> share = 0;
    };

public:
    /// It is given up once nobody holds it.
    template <class Result>
    class Task {
    public:
        /// It waits at most so long.
        [[nodiscard]] bool is_done(std::chrono::milliseconds patience = {}) const {
            return result_.wait_for(patience) == std::future_status::ready;
        }
        /// Waits, and throws what the work threw.
        [[nodiscard]] const Result& get() const { return result_.get(); }

    private:
        friend class Loader;
        std::shared_ptr<Ticket> ticket_;
        std::shared_future<Result> result_;
    };

    struct Loading {
        std::string file;
        double share = 0;
    };

    /// `work` takes an OnProgress. With no `file`, it does not show in `loading`.
    template <class Work, class Result = std::invoke_result_t<Work, const OnProgress&>>
    Task<Result> add(std::string file, Work work) {
        const auto job = std::make_shared<std::packaged_task<Result(const OnProgress&)>>(std::move(work));
        Task<Result> task;
        task.result_ = job->get_future();
        task.ticket_ = enqueue(std::move(file), [job](const OnProgress& on_progress) { (*job)(on_progress); });
        return task;
    }

    [[nodiscard]] std::optional<Loading> loading() const;

private:
    using Run = std::function<void(const OnProgress&)>;
    std::shared_ptr<Ticket> enqueue(std::string file, Run run);
    void work(const std::stop_token& stop);

    mutable std::mutex mutex_;
    std::condition_variable_any has_work_;
    std::deque<std::pair<std::weak_ptr<Ticket>, Run>> queue_;  ///< The first is under way.
    std::jthread thread_;
};

}  // namespace virga
