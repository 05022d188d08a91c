#pragma once

#include "app/export/export_job.hpp"
#include "app/ui/file_browser.hpp"
#include "app/window/workspace.hpp"

namespace virga {

/// The settings for an export, and the export under way.
class ExportPage {
public:
    void draw(Workspace& workspace, FileBrowser& browser);
    void ask_where(Workspace& workspace, FileBrowser& browser);

    /// While this is true the renderer is the export's, and the window keeps its last picture.
    [[nodiscard]] bool is_busy() const { return job_.has_value(); }
    /// Does a little more of the export, and shows its progress.
    void advance(Workspace& workspace, Renderer& renderer);

private:
    void draw_size();
    bool start(Workspace& workspace, const std::filesystem::path& path);

    ExportSettings settings_;
    PictureFormat format_ = PictureFormat::png;
    bool sun_disc_ = true;
    bool ground_ = true;
    bool sequence_ = false;
    glm::ivec2 frames_{0, 99};
    int fps_ = 25;
    std::optional<ExportJob> job_;
};

}  // namespace virga
