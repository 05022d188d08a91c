// Each kind of file that Virga reads or writes, with its endings.
#pragma once

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <string>
#include <vector>

namespace virga {

struct FileKind {
    /// In lower case. A new file gets the first.
    std::vector<std::string> endings;

    /// By its ending, in any letter case.
    [[nodiscard]] bool has(const std::filesystem::path& path) const {
        const std::string ending = path.extension().string();
        const auto lowered = [](unsigned char letter) { return std::tolower(letter); };
        return std::ranges::any_of(
            endings, [&](const std::string& own) { return std::ranges::equal(ending, own, {}, lowered); });
    }
    [[nodiscard]] const std::string& ending() const { return endings.front(); }

    friend FileKind operator|(FileKind first, const FileKind& second) {
        for (const std::string& ending : second.endings) {
            if (std::ranges::count(first.endings, ending) == 0) first.endings.push_back(ending);
        }
        return first;
    }
};

namespace file_kind {

inline const FileKind scene{{".toml"}};
inline const FileKind png{{".png"}};
inline const FileKind jpeg{{".jpg", ".jpeg"}};
inline const FileKind exr{{".exr"}};
inline const FileKind hdr{{".hdr"}};
inline const FileKind tiff{{".tif", ".tiff"}};
inline const FileKind video{{".mp4"}};
inline const FileKind volume{{".vdb"}};
inline const FileKind gltf{{".glb", ".gltf"}};
/// Models that are not read, and that users are told to export again.
inline const FileKind foreign_model{{".fbx", ".obj", ".blend", ".usd", ".usda", ".usdc", ".usdz"}};
/// Squares of samples with no header.
inline const FileKind raw_16_bits{{".r16", ".raw"}};
inline const FileKind raw_floats{{".r32"}};
inline const FileKind srtm{{".hgt"}};
inline const FileKind ascii_grid{{".asc"}};

inline const FileKind linear_picture = exr | hdr;
inline const FileKind picture = png | jpeg | linear_picture;
/// A scene, or a picture that can carry one.
inline const FileKind openable = scene | png | exr;
inline const FileKind viewable = picture | tiff | FileKind{{".webp", ".tga", ".bmp", ".psd", ".gif", ".pgm", ".ppm"}};
inline const FileKind image = viewable | raw_16_bits;
/// What more likely holds heights than a picture.
inline const FileKind elevation = tiff | raw_16_bits | raw_floats | srtm | ascii_grid;
inline const FileKind height_map = image | elevation;

}  // namespace file_kind
}  // namespace virga
