#include "app/ui/pages/export_page.hpp"

#include <glm/common.hpp>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/keyboard.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/base/utf8_path.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

// One for each PictureFormat.
constexpr std::array endings{".png", ".jpg", ".exr", ".hdr", ".mp4"};

void checkbox_row(const char* label, bool& value, const char* help) {
    label_row(label);
    ImGui::PushID(label);
    ImGui::Checkbox("##value", &value);
    ImGui::PopID();
    tooltip(help);
}

/// Ahead of the camera, round the first layer's altitudes.
void put_box_in_view(VoxelSettings& box, const Scene& scene) {
    constexpr double voxels_across = 320;
    const CloudLayer layer = scene.clouds.layers.empty() ? CloudLayer{} : scene.clouds.layers.front();
    const double height = std::round(1.2 * layer.thickness + 400);
    const double width = std::max(std::round(1.5 * height), 3000.0);
    box.extent = {width, height, width};
    box.centre =
        glm::round(scene.camera.position + direction_from(scene.camera.heading, 0) * static_cast<float>(2.2 * width));
    box.centre.y = std::round(layer.base + layer.thickness / 2);
    box.voxel_m = std::round(width / voxels_across);
}

}  // namespace

void ExportPage::draw_size() {
    glm::ivec2& size = settings_.size;
    const Projection projection = settings_.still.projection;
    label_row("Size");
    ImGui::InputInt2("##size", &size.x);
    size = glm::clamp(size, 1, longest_picture_side);
    if (projection == Projection::equirect) size.y = std::max(size.x / 2, 1);
    if (projection == Projection::cubemap) size = glm::ivec2(6, 1) * std::max(size.x / 6, 1);
}

void ExportPage::draw_kind(const Editor& editor) {
    constexpr int volume = 3;
    StillSettings& still = settings_.still;
    int kind = is_volume_ ? volume : static_cast<int>(still.projection);
    label_row("Kind");
    if (enum_combo("##kind", kind, std::array{"picture", "sky panorama", "sky cubemap", "clouds as OpenVDB"})) {
        is_volume_ = kind == volume;
        if (is_volume_) return put_box_in_view(voxels_, editor.now());
        still.projection = static_cast<Projection>(kind);
        settings_.size = std::array<glm::ivec2, 3>{{{1920, 1080}, {4096, 2048}, {6144, 1024}}}.at(
            static_cast<std::size_t>(still.projection));
        format_ = still.projection == Projection::perspective ? PictureFormat::png : PictureFormat::hdr;
    }
    tooltip("Game engines and Blender take a panorama as their sky, and OpenVDB as a volume.");
}

void ExportPage::draw_volume(const Editor& editor) {
    const auto drag = [](const char* label, double* first, int count, double least, float speed, const char* help) {
        constexpr double most = 1e6;
        label_row(label);
        ImGui::PushID(label);
        ImGui::DragScalarN("##value", ImGuiDataType_Double, first, count, speed, &least, &most, "%.6g m");
        ImGui::PopID();
        tooltip(help);
        for (double& value : std::span(first, static_cast<std::size_t>(count))) value = std::clamp(value, least, most);
    };
    drag("Centre", &voxels_.centre.x, 3, -1e6, 10,
         "East, altitude, south. With nothing selected, the Move handles drag it.");
    drag("Extent", &voxels_.extent.x, 3, 1, 10, "The box's full size. The Resize handles drag it.");
    drag("Voxel", &voxels_.voxel_m, 1, 0.01, 0.1F, "Half the width takes eight times the time and the memory.");
    checkbox_row("Half floats", voxels_.as_half, "Makes a smaller file.");
    const glm::dvec3 size = glm::ceil(voxels_.extent / voxels_.voxel_m);
    ImGui::TextDisabled("%.0f x %.0f x %.0f voxels", size.x, size.y, size.z);
    if (ImGui::Button("Bring the box into view", {-1, 0})) put_box_in_view(voxels_, editor.now());
}

void ExportPage::draw_picture() {
    StillSettings& still = settings_.still;
    label_row("Format");
    enum_combo("##format", format_, std::array{"PNG", "JPEG", "OpenEXR", "Radiance HDR", "MP4 video"});
    tooltip(
        "PNG and OpenEXR carry the scene. OpenEXR and HDR hold linear light, with all the sun's energy. A video needs "
        "ffmpeg.");
    draw_size();
    label_row("Samples");
    ImGui::SliderInt("##samples", &still.samples, 1, 1024, "%d",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    checkbox_row("Path traced", still.path_traced, "Slow, and noisy below a few hundred samples.");
    checkbox_row("Sun disc", sun_disc_, "Leave it out if the engine's own light will stand for the sun.");
    checkbox_row("Ground", ground_, "Without it, haze fills the lower half.");
    if (format_ == PictureFormat::exr) checkbox_row("Layers", still.layers, "Adds clouds with alpha, fog and depth.");
}

void ExportPage::draw(Editor& editor, FileBrowser& browser) {
    draw_kind(editor);
    is_volume_ ? draw_volume(editor) : draw_picture();
    if (!is_video()) checkbox_row("Sequence", sequence_, "Numbered frames of the timeline.");
    if (sequence_ || is_video()) {
        label_row("First and last");
        ImGui::InputInt2("##frames", &frames_.x);
        frames_ = glm::clamp(glm::ivec2(frames_.x, std::max(frames_.x, frames_.y)), 0, 100000000);
        label_row("Frames a second");
        ImGui::SliderInt("##fps", &fps_, 1, 120, "%d", ImGuiSliderFlags_AlwaysClamp);
        if (!is_volume_ && !settings_.still.path_traced) {
            label_row("Shutter");
            ImGui::SliderFloat("##shutter", &shutter_, 0, 1, "%.2f", ImGuiSliderFlags_AlwaysClamp);
            tooltip("Motion blur: the share of each frame's time that it is open. Film uses 0.5.");
        }
        if (!is_video())
            checkbox_row("Skip finished", settings_.skip_existing, "Leaves frames that are already there.");
    }
    if (ImGui::Button("Export...", {-1, 0})) ask_where(editor, browser);
}

void ExportPage::ask_where(Editor& editor, FileBrowser& browser) {
    const std::string ending = is_volume_ ? ".vdb" : endings.at(static_cast<std::size_t>(format_));
    browser.ask({"Export",
                 is_video()   ? "a video"
                 : sequence_  ? "frames"
                 : is_volume_ ? "a volume"
                              : "a picture",
                 true,
                 {ending},
                 utf8_path((sequence_ && !is_video() ? "sky-####" : "sky") + ending),
                 [this, &editor](const std::filesystem::path& path) { return start(editor, path); }});
}

void ExportPage::start_volume(const Editor& editor, const std::filesystem::path& path) {
    VoxelSettings settings = voxels_;
    settings.path = path.string();
    settings.fps = fps_;
    settings.skip_existing = settings_.skip_existing && sequence_;
    if (sequence_) settings.frames = frames_;
    job_ = std::make_unique<VoxelJob>(editor.scene(), sequence_ ? Drift{} : editor.drift(), settings);
}

bool ExportPage::start(Editor& editor, const std::filesystem::path& path) {
    return editor.notices.attempt([&] {
        if (is_volume_) return start_volume(editor, path);
        Scene scene = editor.scene();
        scene.sun.disc = scene.sun.disc && sun_disc_;
        scene.ground.visible = scene.ground.visible && ground_;
        ExportSettings settings = settings_;
        settings.path = path.string();
        settings.view = editor.viewing.view;
        settings.fps = fps_;
        const bool makes_video = picture_format(path) == PictureFormat::mp4;
        const bool has_frames = sequence_ || makes_video;
        settings.skip_existing = settings.skip_existing && sequence_ && !makes_video;
        settings.shutter = has_frames && !settings.still.path_traced ? shutter_ : 0;
        settings.still.layers = settings.still.layers && picture_format(path) == PictureFormat::exr;
        if (has_frames) settings.frames = frames_;
        job_ = std::make_unique<ExportJob>(scene, has_frames ? Drift{} : editor.drift(), settings);
    });
}

void ExportPage::advance(Editor& editor, Renderer& renderer) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds between_frames(100);
    const Clock::time_point until = Clock::now() + between_frames;
    while (job_ && Clock::now() < until) {
        const bool has_stepped = editor.notices.attempt([&] {
            if (const std::optional<std::string> written = job_->step(renderer, editor.volumes.library))
                editor.notices.announce("Exported " + *written);
        });
        // Or the GPU would be handed seconds of work in that time.
        glFinish();
        if (!has_stepped || job_->is_done()) end(renderer);
    }
}

void ExportPage::end(Renderer& renderer) {
    job_.reset();
    renderer.realtime_mode().forget_history();
}

void ExportPage::draw_progress(Editor& editor, Renderer& renderer) {
    if (job_ && !ImGui::IsPopupOpen("Exporting")) ImGui::OpenPopup("Exporting");
    if (!ImGui::IsPopupOpen("Exporting")) return;
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal("Exporting", nullptr, ImGuiWindowFlags_AlwaysAutoResize)) return;
    ImGui::ProgressBar(job_ ? static_cast<float>(job_->progress()) : 1, {22 * ImGui::GetFontSize(), 0});
    if ((ImGui::Button("Cancel") || is_pressed(GLFW_KEY_ESCAPE)) && job_) {
        editor.notices.announce("Export cancelled");
        end(renderer);
    }
    if (!job_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace virga
