#include "render/io/scene/whereabouts.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <random>

#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/numbered_name.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

/// A project is a few folders deep. Past this, a search would be of the whole disk.
constexpr int farthest_up = 4;
constexpr int farthest_down = 5;
constexpr int most_entries_searched = 50000;

/// It holds a file for each path, named HASH-TICKET, so that programs which run at once need no lock.
fs::path memory_folder() {
    return state_folder() / "whereabouts";
}

/// The first file there whose name begins and ends so.
std::string memory_named(std::string_view start, std::string_view end) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(memory_folder(), ignored)) {
        std::string name = utf8_name(entry.path()).value_or("");
        if (name.starts_with(start) && name.ends_with(end)) return name;
    }
    return "";
}

std::string ticket_for(const std::string& file) {
    const std::string hash = fmt::format("{:016x}-", XXH3_64bits(file.data(), file.size()));
    if (const std::string known = memory_named(hash, ""); !known.empty()) return known.substr(hash.size());
    std::random_device chance;
    std::string ticket = fmt::format("{:08x}{:08x}", chance(), chance());
    try {
        fs::create_directories(memory_folder());
        write_file(memory_folder() / utf8_path(hash + ticket), file);
        return ticket;
    } catch (const std::runtime_error&) {
        return "";
    }
}

fs::path remembered_path(const std::string& ticket) {
    constexpr std::size_t longest_path = 65536;
    const std::string name = ticket.empty() ? "" : memory_named("", '-' + ticket);
    return name.empty() ? fs::path() : utf8_path(read_start_of_file(memory_folder() / utf8_path(name), longest_path));
}

/// Where the picture's own project would have it, if the two were moved together.
std::vector<fs::path> places_nearby(const Whereabouts& file, fs::path folder) {
    if (file.up < 1 || file.up > farthest_up || file.down > farthest_down) return {};
    for (int i = 0; i < file.up; ++i) folder = folder.parent_path();
    if (!folder.has_relative_path()) return {};
    std::vector<fs::path> places{folder};
    int searched = 0;
    for (int depth = 0; depth < file.down; ++depth) {
        std::error_code ignored;
        for (const fs::path& parent : std::exchange(places, {})) {
            for (fs::directory_iterator entry(parent, ignored);
                 entry != end(entry) && ++searched < most_entries_searched; entry.increment(ignored)) {
                if (utf8_name(entry->path()) && entry->is_directory(ignored)) places.push_back(entry->path());
            }
        }
    }
    std::ranges::sort(places);
    for (fs::path& place : places) place /= utf8_path(file.name).filename();
    return places;
}

/// How many of their last parts two paths share.
std::ptrdiff_t shared_tail(const fs::path& a, const fs::path& b) {
    const std::vector<fs::path> first(a.begin(), a.end());
    const std::vector<fs::path> second(b.begin(), b.end());
    return std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first - first.rbegin();
}

}  // namespace

std::string fingerprint_of(const std::string& file) {
    constexpr std::uintmax_t samples = 32;
    constexpr std::size_t sample_bytes = 4096;
    try {
        const fs::path path = utf8_path(files_named(file).begin()->second);
        const std::uintmax_t size = fs::file_size(path);
        std::uint64_t hash = size;
        for (std::uintmax_t at = 0; at < size; at += std::max<std::uintmax_t>(size / samples, sample_bytes)) {
            const std::string bytes = read_part_of_file(path, at, sample_bytes);
            hash = XXH3_64bits_withSeed(bytes.data(), bytes.size(), hash);
        }
        return fmt::format("{:016x}", hash);
    } catch (const std::runtime_error&) {
        return "";
    }
}

Whereabouts note_whereabouts(const std::string& file, const std::string& fingerprint, const fs::path& folder) {
    const fs::path path = utf8_path(file);
    const bool is_on_same_machine = server_of(file) == server_of(folder.string());
    const fs::path way = is_on_same_machine ? path.lexically_relative(folder) : fs::path();
    const auto up = static_cast<int>(std::ranges::count(way, fs::path("..")));
    if (!way.empty() && up == 0) return {path_text(way), ticket_for(file), fingerprint};
    const int down = std::max(static_cast<int>(std::ranges::distance(way)) - up - 1, 0);
    return {path.filename().string(), ticket_for(file), fingerprint, up, down};
}

fs::path find_file(const Whereabouts& file, const fs::path& folder, const MayReach& may_reach) {
    const auto print_of = [&](const fs::path& path) {
        return path.empty() || barred(path.string(), may_reach) ? "" : fingerprint_of(path_text(path));
    };
    const auto is_same = [&](const fs::path& path) {
        return !file.fingerprint.empty() && print_of(path) == file.fingerprint;
    };
    const auto is_there = [&](const fs::path& path) { return !print_of(path).empty(); };

    fs::path beside = resolved_path(file.name, folder);
    fs::path remembered = remembered_path(file.ticket);
    // The very file comes before one that has been edited since, or that only has its name.
    if (is_same(beside) || (remembered == beside && is_there(beside))) return beside;
    if (is_there(remembered) && (file.up > 0 || is_same(remembered))) return remembered;
    std::vector<fs::path> nearby = places_nearby(file, resolved_path("any", folder).parent_path());
    std::erase_if(nearby, [&](const fs::path& path) { return !is_there(path); });
    std::ranges::stable_sort(nearby, std::greater(),
                             [&](const fs::path& path) { return shared_tail(path, remembered); });
    if (const auto same = std::ranges::find_if(nearby, is_same); same != nearby.end()) return *same;
    if (is_there(beside)) return beside;
    if (nearby.size() == 1 && shared_tail(nearby.front(), remembered) > file.down) return nearby.front();
    return remembered.empty() ? beside : remembered;
}

}  // namespace virga
