#include "app/platform/compiler_thread.hpp"

#include <GLFW/glfw3.h>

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
    return [this](std::vector<gl::ShaderSource> stages) -> gl::BuiltProgram {
        const std::scoped_lock lock(mutex_);
        news_.notify_one();
        const auto build = [sources = std::move(stages)] {
            auto program = std::make_shared<const gl::Program>(sources);
            // Only then may another context use it.
            glFinish();
            return program;
        };
        return waiting_.emplace_back(build).get_future();
    };
}

void CompilerThread::work(const gl::ProblemHandler& on_problem) {
    const gl::DebugOutput debug_output(on_problem);
    for (;;) {
        std::unique_lock lock(mutex_);
        news_.wait(lock, [this] { return stops_ || !waiting_.empty(); });
        if (stops_) break;
        auto build = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        build();
    }
}

}  // namespace virga
