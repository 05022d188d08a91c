#include "app/platform/compiler_thread.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

namespace virga {

CompilerThread::CompilerThread(const Window& window, gl::ProblemHandler on_problem) {
    // The window's other hints still stand, as they must for the two to share.
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    context_ = glfwCreateWindow(1, 1, "", nullptr, window.handle());
    if (context_ != nullptr)
        thread_ = std::thread([this, handler = std::move(on_problem)] {
            glfwMakeContextCurrent(context_);
            work(handler);
            glfwMakeContextCurrent(nullptr);
        });
}

CompilerThread::~CompilerThread() {
    if (context_ == nullptr) return;
    {
        const std::scoped_lock lock(mutex_);
        stops_ = true;
    }
    news_.notify_one();
    thread_.join();
    glfwDestroyWindow(context_);
}

gl::BackgroundCompiler CompilerThread::compiler() {
    if (context_ == nullptr) return nullptr;
    return [this](std::shared_ptr<gl::CompileJob> job) {
        const std::scoped_lock lock(mutex_);
        waiting_.push_back(std::move(job));
        news_.notify_one();
    };
}

void CompilerThread::work(const gl::ProblemHandler& on_problem) {
    const gl::DebugOutput debug_output(on_problem);
    for (;;) {
        std::unique_lock lock(mutex_);
        news_.wait(lock, [this] { return stops_ || !waiting_.empty(); });
        if (stops_) break;
        auto next = std::ranges::find_if(waiting_, [](const auto& job) { return job->is_needed.load(); });
        if (next == waiting_.end()) next = waiting_.begin();
        const std::shared_ptr<gl::CompileJob> job = *next;
        waiting_.erase(next);
        lock.unlock();
        job->build();
    }
}

}  // namespace virga
