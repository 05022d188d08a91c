#pragma once

#include "app/editor/editor.hpp"
#include "app/export/export_job.hpp"
#include "app/export/voxel_job.hpp"
#include "app/ui/dialogs/file_browser.hpp"

namespace virga {

/// The settings for an export, and the export under way.
class ExportPage {
public:
    void draw(Editor& editor, FileBrowser& browser);
    void ask_where(Editor& editor, FileBrowser& browser);

    /// While this is true the renderer is the export's, and the window keeps its last picture.
    [[nodiscard]] bool is_busy() const { return job_ != nullptr; }
    /// Does a little more of the export. It needs no frame, and so goes on while the window is minimised.
    void advance(Editor& editor, Renderer& renderer);
    void draw_progress(Editor& editor, Renderer& renderer);
    /// Nothing, unless a volume is to be exported.
    VoxelSettings* box() { return is_volume_ ? &voxels_ : nullptr; }

private:
    [[nodiscard]] bool is_video() const { return !is_volume_ && format_ == PictureFormat::mp4; }
    void draw_kind(const Editor& editor);
    void end(Renderer& renderer);
    void draw_picture();
    void draw_volume(const Editor& editor);
    void draw_size();
    void start_volume(const Editor& editor, const std::filesystem::path& path);
    bool start(Editor& editor, const std::filesystem::path& path);

    ExportSettings settings_;
    PictureFormat format_ = PictureFormat::png;
    bool sun_disc_ = true;
    bool ground_ = true;
    bool sequence_ = false;
    glm::ivec2 frames_{0, 99};
    int fps_ = 25;
    float shutter_ = 0;
    bool is_volume_ = false;
    VoxelSettings voxels_;
    std::unique_ptr<Job> job_;
};

}  // namespace virga
