#pragma once

#include <atomic>
#include <filesystem>
#include <future>
#include <map>
#include <optional>
#include <utility>

#include "render/scene/voxel_grid.hpp"

namespace virga {

/// Reads the files that a scene's cloud volumes name, on another thread, and keeps them while they are in use.
class VolumeLibrary {
public:
    struct Fault {
        std::string file;  ///< As the scene has it.
        std::string message;
    };

    struct Loading {
        std::string file;
        double share = 0;
    };

    /// Gives each volume its voxels at `time`, and sets about reading any that are not here yet. Until then a sequence
    /// keeps its last file. Returns whether there is nothing more to wait for.
    bool attach(Scene& scene, double time);
    /// The same, but it waits a moment for the reading, and throws InputError for a fault.
    bool attach_or_throw(Scene& scene, double time);
    /// Waits for all of it.
    Scene attached(Scene scene, double time);
    /// The next attach notices files that have come, gone or changed.
    void look_again() { listings_.clear(); }

    // As of the last attach.
    [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }
    [[nodiscard]] std::optional<Loading> loading() const;
    /// Of what is not shown as its file has it. Each is given once.
    std::vector<std::string> take_notices() { return std::exchange(notices_, {}); }

private:
    struct Request {
        std::string named;  ///< By the scene.
        std::string grid;
        std::string file;
        std::filesystem::file_time_type changed;
        std::size_t budget_bytes = 0;

        bool operator==(const Request&) const = default;
    };

    struct Entry {
        Request request;
        std::shared_ptr<const VoxelGrid> voxels{};
        std::string fault{};
        std::vector<std::string> notices{};
        bool is_used = false;
    };

    /// The thread that reads one file. It is asked to stop when this goes.
    class Reader {
    public:
        explicit Reader(Request request);
        Reader(const Reader&) = delete;
        Reader& operator=(const Reader&) = delete;
        Reader(Reader&&) = delete;
        Reader& operator=(Reader&&) = delete;
        ~Reader() { stops = true; }

        const Request asked;
        std::atomic<double> share = 0;
        std::atomic<bool> stops = false;
        std::future<Entry> result;

    private:
        Entry read();
    };

    using Listing = std::map<int, std::pair<std::string, std::filesystem::file_time_type>>;

    Request request_for(const CloudVolume& volume, double time, std::size_t budget_bytes);
    const Listing& listing_of(const CloudVolume& volume);
    void collect();

    std::vector<Entry> entries_;  ///< The newest first.
    std::map<std::string, Listing> listings_;
    std::unique_ptr<Reader> reader_;
    std::vector<Fault> faults_;
    std::vector<std::string> notices_;
};

}  // namespace virga
