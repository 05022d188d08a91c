#include "app/platform/piped_program.hpp"

#include <algorithm>
#include <array>
#include <utility>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <filesystem>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#endif

namespace virga {
namespace {

#ifdef _WIN32

/// So that the other program's C library takes it as one word again.
std::wstring quoted_word(const std::string& word) {
    std::wstring text = L"\"";
    std::size_t slashes = 0;
    for (const wchar_t letter : std::filesystem::path(word).wstring()) {
        if (letter == L'"') text.append(slashes + 1, L'\\');
        slashes = letter == L'\\' ? slashes + 1 : 0;
        text += letter;
    }
    return text.append(slashes, L'\\') + L'"';
}

class ChildProgram final : public PipedProgram {
public:
    ~ChildProgram() override {
        if (process_ == nullptr) return;
        TerminateProcess(process_, 1);
        finish();
    }

    bool launch(const std::vector<std::string>& words) {
        SECURITY_ATTRIBUTES inherited{sizeof(SECURITY_ATTRIBUTES), nullptr, TRUE};
        STARTUPINFOW startup{};
        startup.cb = sizeof(startup);
        startup.dwFlags = STARTF_USESTDHANDLES;
        startup.hStdOutput = startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
        if (CreatePipe(&startup.hStdInput, &input_, &inherited, 0) == 0) return false;
        SetHandleInformation(input_, HANDLE_FLAG_INHERIT, 0);
        std::wstring line;
        for (const std::string& word : words) line += quoted_word(word) + L' ';
        PROCESS_INFORMATION started{};
        const bool runs =
            CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup, &started) != 0;
        CloseHandle(startup.hStdInput);
        CloseHandle(runs ? started.hThread : input_);
        process_ = started.hProcess;
        return runs;
    }

    bool write(std::string_view bytes) override {
        DWORD written = 0;
        return WriteFile(input_, bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) != 0;
    }

    bool finish() override {
        CloseHandle(input_);
        WaitForSingleObject(process_, INFINITE);
        DWORD status = 1;
        GetExitCodeProcess(process_, &status);
        CloseHandle(std::exchange(process_, nullptr));
        return status == 0;
    }

private:
    HANDLE input_ = nullptr;
    HANDLE process_ = nullptr;
};

#else

// NOLINTNEXTLINE(cppcoreguidelines-special-member-functions): its base forbids copies and moves
class ChildProgram final : public PipedProgram {
public:
    ~ChildProgram() override {
        if (process_ == 0) return;
        kill(process_, SIGKILL);
        finish();
    }

    bool launch(std::vector<std::string> words) {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0) return false;
        // Or its end would end us too.
        std::signal(SIGPIPE, SIG_IGN);
        std::vector<char*> pointers(words.size() + 1);
        std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
        if (posix_spawnp(&process_, pointers.front(), &actions, nullptr, pointers.data(), environ) != 0) process_ = 0;
        posix_spawn_file_actions_destroy(&actions);
        close(ends[0]);
        input_ = ends[1];
        if (process_ == 0) close(input_);
        return process_ != 0;
    }

    bool write(std::string_view bytes) override {
        while (!bytes.empty()) {
            const ssize_t written = ::write(input_, bytes.data(), bytes.size());
            if (written < 0 && errno != EINTR) return false;
            bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
        }
        return true;
    }

    bool finish() override {
        close(input_);
        int status = -1;
        while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
        process_ = 0;
        return status == 0;
    }

private:
    int input_ = -1;
    pid_t process_ = 0;
};

#endif

}  // namespace

std::unique_ptr<PipedProgram> PipedProgram::start(const std::vector<std::string>& words) {
    auto program = std::make_unique<ChildProgram>();
    return program->launch(words) ? std::move(program) : nullptr;
}

}  // namespace virga
