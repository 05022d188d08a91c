#include "render/gl/work_clock.hpp"

#include <algorithm>
#include <chrono>

namespace virga::gl {

void WorkClock::time(const std::function<void()>& work) {
    using Clock = std::chrono::steady_clock;
    Pending timed{create<QueryHandle>(glCreateQueries, GLenum{GL_TIMESTAMP}),
                  create<QueryHandle>(glCreateQueries, GLenum{GL_TIMESTAMP})};
    const Clock::time_point started = Clock::now();
    glQueryCounter(timed.start.id(), GL_TIMESTAMP);
    work();
    glQueryCounter(timed.end.id(), GL_TIMESTAMP);
    // A software renderer's queries miss most of its work.
    if (tuning_ == Tuning::software) glFinish();
    timed.cpu_ms = std::chrono::duration<float, std::milli>(Clock::now() - started).count();
    pending_.push_back(std::move(timed));
}

std::optional<float> WorkClock::take_ms() {
    const auto ask = [](const QueryHandle& query, GLenum what) {
        GLint64 value = 0;
        glGetQueryObjecti64v(query.id(), what, &value);
        return value;
    };
    std::optional<float> latest;
    for (; !pending_.empty() && ask(pending_.front().end, GL_QUERY_RESULT_AVAILABLE) != 0; pending_.pop_front()) {
        const Pending& done = pending_.front();
        latest = std::max(
            done.cpu_ms, 1e-6F * static_cast<float>(ask(done.end, GL_QUERY_RESULT) - ask(done.start, GL_QUERY_RESULT)));
    }
    return latest;
}

}  // namespace virga::gl
