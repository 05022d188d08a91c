#include "render/gl/passes/pass_timer.hpp"

#include <algorithm>

namespace virga::gl {

void PassTimer::begin(std::string_view name) {
    if (!enabled_) return;
    if (use_clock_) {
        glFinish();
        running_ = name;
        started_ = std::chrono::steady_clock::now();
    } else {
        pending_.push_back({std::string(name), create<QueryHandle>(glCreateQueries, GLenum{GL_TIME_ELAPSED})});
        glBeginQuery(GL_TIME_ELAPSED, pending_.back().query.id());
    }
}

void PassTimer::end() {
    if (!enabled_) return;
    if (use_clock_) {
        glFinish();
        record(running_,
               std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started_).count());
    } else {
        glEndQuery(GL_TIME_ELAPSED);
    }
}

std::vector<PassTime> PassTimer::collect() {
    while (!pending_.empty()) {
        const PendingQuery& oldest = pending_.front();
        GLint available = GL_FALSE;
        glGetQueryObjectiv(oldest.query.id(), GL_QUERY_RESULT_AVAILABLE, &available);
        if (available == GL_FALSE) break;
        GLuint64 nanoseconds = 0;
        glGetQueryObjectui64v(oldest.query.id(), GL_QUERY_RESULT, &nanoseconds);
        record(oldest.name, static_cast<double>(nanoseconds) * 1e-6);
        pending_.pop_front();
    }
    return std::exchange(totals_, {});
}

void PassTimer::record(const std::string& name, double ms) {
    const auto found = std::ranges::find(totals_, name, &PassTime::name);
    if (found == totals_.end()) {
        totals_.push_back({name, ms});
    } else {
        found->ms += ms;
    }
}

}  // namespace virga::gl
