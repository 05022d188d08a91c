#include "render/io/files/file_io.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <mutex>
#include <random>
#include <set>

#include <chrono>
#include <map>
#include <memory>
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/native_files.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view work_prefix = ".virga-";
constexpr std::string_view work_suffix = ".partial";
/// In each work folder. Its owner holds it locked, and has written its machine's name in it.
constexpr const char* owner_file = "owner";

using OpenFile = std::unique_ptr<std::FILE, decltype([](std::FILE* file) { std::fclose(file); })>;

/// A lock may not show on another machine that shares the disk, so there only a long silence counts.
bool is_abandoned(const fs::path& work) {
    constexpr std::chrono::hours longest_pause(24);
    std::error_code ignored;
    std::string machine;
    std::getline(std::ifstream(work / owner_file), machine);
    if (machine == machine_name()) return OpenFile(open_locked(work / owner_file)) != nullptr;
    fs::file_time_type latest = fs::last_write_time(work, ignored);
    for (const auto& entry : fs::directory_iterator(work, ignored))
        latest = std::max(latest, entry.last_write_time(ignored));
    return latest < fs::file_time_type::clock::now() - longest_pause;
}

/// Removes what killed programs have left in a folder.
void remove_abandoned_work(const fs::path& folder) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder / ".", ignored)) {
        const std::string name = utf8_name(entry.path()).value_or("");
        if (name.starts_with(work_prefix) && name.ends_with(work_suffix) && is_abandoned(entry.path()))
            fs::remove_all(entry.path(), ignored);
    }
}

/// The hidden folders of this process's pending files, which another thread must find when a signal comes. Once a
/// folder is gone, not even another program that was given a path in it can write there.
class WorkFolders {
public:
    static WorkFolders& of_process() {
        static WorkFolders folders;
        return folders;
    }

    fs::path make_beside(const fs::path& path, std::error_code& failure) {
        const std::scoped_lock lock(mutex_);
        fs::path folder =
            path.parent_path() / utf8_path(fmt::format("{}{:08x}{}", work_prefix, std::random_device{}(), work_suffix));
        if (swept_.insert(folder.parent_path()).second) remove_abandoned_work(folder.parent_path());
        if (is_closed_) failure = std::make_error_code(std::errc::interrupted);
        if (is_closed_ || !fs::create_directory(folder, failure)) return folder;
        if (std::FILE* const owner = (locks_[folder] = OpenFile(open_locked(folder / owner_file))).get()) {
            std::fputs(machine_name().c_str(), owner);
            std::fflush(owner);
        }
        return folder;
    }

    void remove(const fs::path& folder) {
        const std::scoped_lock lock(mutex_);
        if (std::error_code ignored; locks_.erase(folder) > 0) fs::remove_all(folder, ignored);
    }

    void close() {
        const std::scoped_lock lock(mutex_);
        is_closed_ = true;
        std::error_code ignored;
        for (auto& [folder, owner] : locks_) {
            owner.reset();
            fs::remove_all(folder, ignored);
        }
    }

private:
    std::mutex mutex_;
    std::map<fs::path, OpenFile> locks_;
    std::set<fs::path> swept_;
    bool is_closed_ = false;
};

/// Returns 0 or an errno. It fails if the file exists, and leaves nothing behind on any other failure.
int write_new_file(const fs::path& path, std::string_view bytes) {
    std::FILE* const file = create_new_file(path);
    if (file == nullptr) return errno;
    int error = bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file) == 1 ? 0 : errno;
    if (error == 0 && !flush_to_disk(file)) error = errno;
    if (std::fclose(file) != 0 && error == 0) error = errno;
    if (std::error_code ignored; error != 0) fs::remove(path, ignored);
    return error;
}

std::uintmax_t size_of(const fs::path& path) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) throw InputError(fmt::format("cannot read {}: {}", path.string(), error.message()));
    return size;
}

std::string cannot_write(const fs::path& path, std::string_view cause) {
    return fmt::format("cannot write {}: {}", path.string(), cause);
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t most_bytes) {
    if (size_of(path) > most_bytes)
        throw InputError(fmt::format("{} is too large: the limit is {} MB", path.string(), most_bytes >> 20U));
    return read_start_of_file(path, most_bytes);
}

std::string read_start_of_file(const fs::path& path, std::size_t most_bytes) {
    return read_part_of_file(path, 0, most_bytes);
}

std::string read_part_of_file(const fs::path& path, std::uintmax_t from, std::size_t most_bytes) {
    const std::size_t size = std::min<std::uintmax_t>(std::max(size_of(path), from) - from, most_bytes);
    std::string bytes(size, '\0');
    std::ifstream file(path, std::ios::binary);
    if (!file.seekg(static_cast<std::streamoff>(from)).read(bytes.data(), static_cast<std::streamsize>(size))) {
        throw InputError(fmt::format("cannot read {}: {}", path.string(), std::strerror(errno)));
    }
    return bytes;
}

void check_writable(const fs::path& path) {
    std::error_code failure;
    const fs::file_status status = fs::status(path, failure);
    if (failure == std::errc::filename_too_long) throw InputError(cannot_write(path, failure.message()));
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        throw InputError(
            cannot_write(path, fs::is_directory(status) ? "it is a folder" : "it is not an ordinary file"));
    }
    // The real name is tried, in a folder of its own, so that nobody sees an empty file under it.
    const fs::path trial = WorkFolders::of_process().make_beside(path, failure);
    if (failure) throw InputError(cannot_write(path, failure.message()));
    const int error = write_new_file(trial / path.filename(), {});
    WorkFolders::of_process().remove(trial);
    if (error != 0)
        throw InputError(
            cannot_write(path, error == ENOENT ? "this system does not allow that name" : std::strerror(error)));
}

PendingFile::PendingFile(const fs::path& path) {
    check_writable(path);
    std::error_code failure;
    // A link keeps pointing at the file that it named.
    target_ = fs::is_symlink(path, failure) ? fs::weakly_canonical(path) : path;
    temporary_ = WorkFolders::of_process().make_beside(target_, failure) / utf8_path("new");
    if (failure) throw InputError(cannot_write(path, failure.message()));
}

PendingFile::~PendingFile() {
    WorkFolders::of_process().remove(temporary_.parent_path());
}

void PendingFile::abandon_all() {
    WorkFolders::of_process().close();
}

void PendingFile::publish() {
    std::error_code error;
    fs::rename(temporary_, target_, error);
    if (!error) return;
    // As when a viewer holds the old file open. The work is kept.
    const fs::path kept = fs::path(target_).replace_filename(
        utf8_path(temporary_.parent_path().stem().string().substr(1) + target_.extension().string()));
    std::error_code keeping;
    fs::rename(temporary_, kept, keeping);
    throw std::runtime_error(cannot_write(target_, error.message()) +
                             (keeping ? "" : ". It is kept as " + kept.string()));
}

void write_file(const fs::path& path, std::string_view bytes) {
    PendingFile file(path);
    if (const int code = write_new_file(file.temporary(), bytes); code != 0)
        throw std::runtime_error(cannot_write(path, std::strerror(code)));
    file.publish();
}

fs::path write_numbered_file(const fs::path& folder, std::string_view stem, std::string_view extension,
                             std::string_view bytes) {
    for (int number = 1;; ++number) {
        fs::path path = folder / utf8_path(fmt::format("{}-{:04}{}", stem, number, extension));
        const int error = write_new_file(path, bytes);
        if (error == 0) return path;
        if (error != EEXIST) throw std::runtime_error(cannot_write(path, std::strerror(error)));
    }
}

}  // namespace virga
