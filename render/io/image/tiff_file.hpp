#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <glm/vec2.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>

struct tiff;

namespace virga {

bool is_tiff(std::string_view start_of_file);

/// A TIFF, read a row or a tile at a time. Every fault is an InputError that gives its name.
class TiffFile {
public:
    /// One channel of some pixels in a row, from `first` to the right.
    using Visitor = std::function<void(glm::ivec2 first, int channel, std::span<const float> samples)>;

    /// The bytes must outlive it.
    TiffFile(std::string_view bytes, std::string name);
    explicit TiffFile(const std::filesystem::path& path);
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;
    TiffFile(TiffFile&&) = delete;
    TiffFile& operator=(TiffFile&&) = delete;
    ~TiffFile();

    [[nodiscard]] tiff* get() const { return tiff_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    void check(bool holds, std::string_view cause = "it is damaged") const;

    [[nodiscard]] int short_field(std::uint32_t tag) const;
    [[nodiscard]] std::uint32_t long_field(std::uint32_t tag) const;
    [[nodiscard]] std::optional<std::string> text_field(std::uint32_t tag) const;

    [[nodiscard]] glm::i64vec2 size() const;
    [[nodiscard]] int bits() const;
    /// Whether its samples are unsigned and of 16 bits at most, so that their greatest value is white.
    [[nodiscard]] bool has_white() const;
    [[nodiscard]] bool has_alpha() const;
    /// GDAL's tag for the value that stands for a hole.
    [[nodiscard]] std::optional<float> no_data() const;

    /// Whether `read` can take its samples.
    [[nodiscard]] bool has_plain_samples() const;
    /// The blocks that a sparse file leaves out hold the no-data value, or else 0.
    void read(int first_channel, int channels, const Visitor& visit) const;

private:
    struct Source;
    void open();

    std::unique_ptr<Source> source_;
    std::string name_;
    tiff* tiff_ = nullptr;
};

}  // namespace virga
