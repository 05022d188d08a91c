#include "app/ui/dialogs/file_preview.hpp"

#include <fmt/format.h>

#include "app/ui/widgets/pictures.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {

void FilePreview::load(DraftQueue& drafts) {
    constexpr int longest_px = 320;
    // Larger images would hold the window up.
    constexpr std::size_t most_bytes = std::size_t{32} << 20U;
    std::error_code missing;
    const std::uintmax_t bytes = std::filesystem::file_size(path_, missing);
    if (missing) return;
    caption_ = bytes < 1'000'000 ? fmt::format("{} kB", (bytes + 999) / 1000)
                                 : fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6);
    const std::string ending = lower_case(path_.extension().string());
    if (ending == ".toml") {
        const Scene scene = load_scene(path_.string());
        const glm::ivec2 size = scene.output.size;
        caption_ = fmt::format("{} x {}{}", size.x, size.y, scene.tracks.empty() ? "" : ", animated");
        draft_ = drafts.add(
            roughened(Shot::of(scene, scene.time, glm::max(size * 2 * longest_px / std::max(size.x, size.y), 1))), 2);
    } else if (bytes <= most_bytes && ending != ".r16" && ending != ".raw" &&
               std::ranges::count(image_endings(), ending) > 0) {
        upload_picture(
            image_, decode_thumbnail(read_file(path_, most_bytes), lower_case(path_.filename().string()), longest_px));
        has_image_ = true;
    }
}

void FilePreview::draw(const std::filesystem::path& path, glm::vec2 size, DraftQueue& drafts) {
    if (std::exchange(path_, path) != path) {
        draft_.reset();
        has_image_ = false;
        caption_.clear();
        try {
            load(drafts);
        } catch (const std::runtime_error& error) {
            caption_ = error.what();
        }
    }
    const gl::Texture none({"no preview"});
    ImGui::BeginChild("preview", to_imgui(size));
    picture_button("picture",
                   draft_       ? draft_->picture
                   : has_image_ ? image_
                                : none,
                   glm::vec2(size.x, std::min(size.x, size.y - 2 * em())), false);
    ImGui::PushTextWrapPos();
    ImGui::TextDisabled("%s", draft_ && !draft_->fault.empty() ? draft_->fault.c_str()
                              : draft_ && !draft_->is_drawn()  ? "Drawing..."
                                                               : caption_.c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndChild();
}

}  // namespace virga
