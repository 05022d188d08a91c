#pragma once

#include <condition_variable>
#include <deque>
#include <thread>

#include "app/platform/window.hpp"
#include "render/gl/driver.hpp"
#include "render/gl/shaders/shader_library.hpp"

namespace virga {

/// Builds programs in a hidden context that shares them with a window's.
class CompilerThread {
public:
    /// `on_problem` hears of that context's errors, on its thread.
    CompilerThread(const Window& window, gl::ProblemHandler on_problem);
    CompilerThread(const CompilerThread&) = delete;
    CompilerThread& operator=(const CompilerThread&) = delete;
    CompilerThread(CompilerThread&&) = delete;
    CompilerThread& operator=(CompilerThread&&) = delete;
    ~CompilerThread();

    /// Nothing, if the driver gave no second context.
    gl::BackgroundCompiler compiler();

private:
    void work(const gl::ProblemHandler& on_problem);

    GLFWwindow* context_ = nullptr;
    std::mutex mutex_;
    std::condition_variable news_;
    std::deque<std::shared_ptr<gl::CompileJob>> waiting_;
    bool stops_ = false;
    std::thread thread_;
};

}  // namespace virga
