#pragma once

#include "app/export/export_job.hpp"
#include "app/export/voxel_job.hpp"
#include "app/ui/pages/workspace.hpp"

namespace virga {

/// The settings for an export. Those of the shot itself are the scene's.
class ExportPage {
public:
    void draw(Workspace& work);
    void ask_where(Workspace& work);
    /// Nothing, unless a volume is to be exported.
    VoxelSettings* box() { return kind_ == Kind::volume ? &voxels_ : nullptr; }

private:
    enum class Kind { picture, video, panorama, cubemap, shadow, volume };
    enum class Drawing { final, path_traced, realtime };

    [[nodiscard]] bool is_sky() const { return kind_ == Kind::panorama || kind_ == Kind::cubemap; }
    /// Whether it is other than the camera's picture, and so has a size of its own.
    [[nodiscard]] bool is_map() const { return is_sky() || kind_ == Kind::shadow; }
    [[nodiscard]] bool is_video() const { return kind_ == Kind::video || (is_map() && format_ == PictureFormat::mp4); }
    [[nodiscard]] bool has_frames() const { return is_video() || every_frame_; }
    [[nodiscard]] glm::ivec2 size(const Output& output) const;
    void draw_kind(const Editor& editor);
    void draw_size(Editor& editor);
    void draw_picture(Editor& editor);
    void draw_quality(Editor& editor);
    void draw_volume(Editor& editor);
    void draw_frames(Editor& editor);
    [[nodiscard]] StillSettings still_settings(const Output& output, PictureFormat format) const;
    [[nodiscard]] ExportDialog::Order volume_order(const Editor& editor, const std::filesystem::path& path) const;
    [[nodiscard]] ExportDialog::Order picture_order(const Workspace& work, const std::filesystem::path& path) const;

    Kind kind_ = Kind::picture;
    PictureFormat format_ = PictureFormat::png;
    Drawing drawing_ = Drawing::final;
    int map_width_ = 4096;
    double shadow_extent_m_ = 20e3;
    ColorSpace color_space_ = ColorSpace::rec709;
    bool sun_disc_ = true;
    bool ground_ = true;
    bool layers_ = false;
    bool every_frame_ = false;
    bool skips_finished_ = false;
    float shutter_ = 0;
    VoxelSettings voxels_;
    std::string last_name_;
};

/// A menu of the frame's shapes. The toolbar has it too.
void draw_aspect_choice(Editor& editor);

}  // namespace virga
