#include "app/platform/piped_program.hpp"

// Boost 1.74 uses these without including them.
#include <algorithm>
#include <utility>
#ifdef _WIN32
#include <windows.h>
#ifndef __kernel_entry
#define __kernel_entry  // An annotation that MinGW lacks.
#endif
#endif
// Only then.
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/io.hpp>
#include <boost/process/search_path.hpp>
#include <csignal>

#include "render/base/utf8_path.hpp"

namespace virga {

namespace process = boost::process;

struct PipedProgram::Child {
    process::pipe input;
    process::child program;
};

PipedProgram::PipedProgram(const std::string& name, const std::vector<std::string>& arguments)
    : child_(std::make_shared<Child>()) {
    const boost::filesystem::path found = process::search_path(name);
    if (found.empty()) throw std::runtime_error("the program " + name + " is not on the path");
    std::vector<std::filesystem::path::string_type> words;
    words.reserve(arguments.size());
    for (const std::string& argument : arguments) words.push_back(utf8_path(argument).native());
#ifdef SIGPIPE
    // Or its end would end us too.
    std::signal(SIGPIPE, SIG_IGN);
#endif
    child_->program = process::child(found, process::args(words), process::std_in < child_->input);
}

bool PipedProgram::write(std::string_view bytes) {
    constexpr std::size_t most_at_once = std::size_t{1} << 20U;
    try {
        while (!bytes.empty()) {
            const int written =
                child_->input.write(bytes.data(), static_cast<int>(std::min(bytes.size(), most_at_once)));
            if (written <= 0) return false;
            bytes.remove_prefix(static_cast<std::size_t>(written));
        }
        return true;
    } catch (const process::process_error&) {
        return false;
    }
}

bool PipedProgram::finish() {
    child_->input.close();
    child_->program.wait();
    return child_->program.exit_code() == 0;
}

}  // namespace virga
