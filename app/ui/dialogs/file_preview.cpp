#include "app/ui/dialogs/file_preview.hpp"

#include <fmt/format.h>

#include "app/ui/widgets/pictures.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {

namespace {

MayReach only_server_of(const std::filesystem::path& path) {
    return [own = server_of(path.string())](const std::string& server) { return server == own; };
}

FilePreview::Contents read_preview(const std::filesystem::path& path) {
    constexpr int longest_px = 320;
    // Larger images would hold other files up.
    constexpr std::size_t most_bytes = std::size_t{32} << 20U;
    std::error_code missing;
    const std::uintmax_t bytes = std::filesystem::file_size(path, missing);
    if (missing) return {};
    if (file_kind::scene.has(path)) {
        const Scene scene = read_scene_file(path.string(), {}, only_server_of(path)).scene;
        const glm::ivec2 size = scene.output.size;
        return {.caption = fmt::format("{} x {}{}", size.x, size.y, scene.tracks.empty() ? "" : ", animated"),
                .shot = roughened(
                    Shot::of(scene, scene.time, glm::max(size * 2 * longest_px / std::max(size.x, size.y), 1)))};
    }
    FilePreview::Contents contents{bytes < 1'000'000 ? fmt::format("{} kB", (bytes + 999) / 1000)
                                                     : fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6)};
    if (bytes <= most_bytes && file_kind::viewable.has(path))
        contents.image = decode_thumbnail(read_file(path, most_bytes), path.filename().string(), longest_px);
    return contents;
}

}  // namespace

void FilePreview::show(const Contents& contents, DraftQueue& drafts) {
    caption_ = contents.caption;
    has_image_ = !contents.image.empty();
    if (has_image_) upload_picture(image_, contents.image);
    if (contents.shot) draft_ = drafts.add(*contents.shot, 2, only_server_of(path_));
}

void FilePreview::draw(const std::filesystem::path& path, glm::vec2 size, DraftQueue& drafts, Loader& loader) {
    if (std::exchange(path_, path) != path) {
        draft_.reset();
        show({}, drafts);
        reading_ = loader.add(path.string(), [path](const OnProgress&) {
            try {
                return read_preview(path);
            } catch (const std::exception& error) {
                return Contents{cause_of(error)};
            }
        });
    }
    if (reading_ && reading_->is_done()) {
        show(reading_->get(), drafts);
        reading_.reset();
    }
    if (draft_ && !draft_->lack.empty()) caption_ = draft_->lack;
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
