#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace virga {

/// Throws InputError if the file cannot be read, or is larger than `most_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes);

/// The same, but of a larger file it gives just the first `most_bytes`.
std::string read_start_of_file(const std::filesystem::path& path, std::size_t most_bytes);
std::string read_part_of_file(const std::filesystem::path& path, std::uintmax_t from, std::size_t most_bytes);

/// Throws InputError unless a file could be written there: cheap to ask before long work.
void check_writable(const std::filesystem::path& path);

/// A file that is made in a hidden folder beside its place, and moves there only once it is whole. If the
/// program is killed, the next one to write beside that folder removes it.
class PendingFile {
public:
    explicit PendingFile(const std::filesystem::path& path);
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;
    PendingFile(PendingFile&&) = delete;
    PendingFile& operator=(PendingFile&&) = delete;
    ~PendingFile();

    [[nodiscard]] const std::filesystem::path& temporary() const { return temporary_; }
    void publish();

    /// For a program that is about to be ended: removes every one, and lets no more begin.
    static void abandon_all();

private:
    std::filesystem::path target_;
    std::filesystem::path temporary_;
};

/// Writes beside the file and then renames, so that a failure leaves any old file whole.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Writes `stem`-0001`extension` in `folder`, or the first such name that is free. Returns the path.
std::filesystem::path write_numbered_file(const std::filesystem::path& folder, std::string_view stem,
                                          std::string_view extension, std::string_view bytes);

}  // namespace virga
