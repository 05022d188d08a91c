#include "app/ui/export_page.hpp"

#include <glm/common.hpp>

#include "app/ui/imgui_math.hpp"
#include "app/ui/parameter_widgets.hpp"

namespace virga {
namespace {

// In the order of PictureFormat.
constexpr std::array endings{".png", ".jpg", ".exr", ".hdr"};

void checkbox_row(const char* label, bool& value, const char* help) {
    label_row(label);
    ImGui::PushID(label);
    ImGui::Checkbox("##value", &value);
    ImGui::PopID();
    tooltip(help);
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

void ExportPage::draw(Workspace& workspace, FileBrowser& browser) {
    StillSettings& still = settings_.still;
    label_row("Kind");
    if (enum_combo("##kind", still.projection, std::array{"picture", "sky panorama", "sky cubemap"})) {
        settings_.size = std::array<glm::ivec2, 3>{{{1920, 1080}, {4096, 2048}, {6144, 1024}}}.at(
            static_cast<std::size_t>(still.projection));
        format_ = still.projection == Projection::perspective ? PictureFormat::png : PictureFormat::hdr;
    }
    tooltip("Game engines and Blender take a panorama as their sky.");
    label_row("Format");
    enum_combo("##format", format_, std::array{"PNG", "JPEG", "OpenEXR", "Radiance HDR"});
    tooltip("PNG and OpenEXR carry the scene. OpenEXR and HDR hold linear light, with the sun unclipped.");
    draw_size();
    label_row("Samples");
    ImGui::SliderInt("##samples", &still.samples, 1, 1024, "%d",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    checkbox_row("Path traced", still.path_traced, "Slow, and noisy below a few hundred samples.");
    checkbox_row("Sun disc", sun_disc_, "Leave it out if the engine's own light will stand for the sun.");
    checkbox_row("Ground", ground_, "Without it, haze fills the lower half.");
    if (format_ == PictureFormat::exr) checkbox_row("Layers", still.layers, "Adds clouds with alpha, fog and depth.");
    checkbox_row("Sequence", sequence_, "Numbered frames of the timeline.");
    if (sequence_) {
        label_row("First and last");
        ImGui::InputInt2("##frames", &frames_.x);
        frames_ = glm::clamp(glm::ivec2(frames_.x, std::max(frames_.x, frames_.y)), 0, 100000000);
        label_row("Frames a second");
        ImGui::SliderInt("##fps", &fps_, 1, 120, "%d", ImGuiSliderFlags_AlwaysClamp);
        checkbox_row("Skip finished", settings_.skip_existing, "Leaves frames that are already there.");
    }
    if (ImGui::Button("Export...", {-1, 0})) ask_where(workspace, browser);
}

void ExportPage::ask_where(Workspace& workspace, FileBrowser& browser) {
    const std::string ending = endings.at(static_cast<std::size_t>(format_));
    browser.ask({"Export",
                 sequence_ ? "frames" : "a picture",
                 true,
                 {ending},
                 (sequence_ ? "sky-####" : "sky") + ending,
                 [this, &workspace](const std::filesystem::path& path) { return start(workspace, path); }});
}

bool ExportPage::start(Workspace& workspace, const std::filesystem::path& path) {
    return workspace.attempt([&] {
        Scene scene = workspace.scene();
        scene.sun.disc = scene.sun.disc && sun_disc_;
        scene.ground.visible = scene.ground.visible && ground_;
        ExportSettings settings = settings_;
        settings.path = path.string();
        settings.view = workspace.view;
        settings.fps = fps_;
        settings.skip_existing = settings.skip_existing && sequence_;
        settings.still.layers = settings.still.layers && picture_format(path) == PictureFormat::exr;
        if (sequence_) settings.frames = frames_;
        job_.emplace(scene, sequence_ ? Drift{} : workspace.drift(), settings);
    });
}

void ExportPage::advance(Workspace& workspace, Renderer& renderer) {
    if (!job_) return;
    bool stops = !workspace.attempt([&] {
        if (const std::optional<std::string> written = job_->step(renderer)) workspace.announce("Exported " + *written);
    });
    if (!ImGui::IsPopupOpen("Exporting")) ImGui::OpenPopup("Exporting");
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (ImGui::BeginPopupModal("Exporting", nullptr, ImGuiWindowFlags_AlwaysAutoResize)) {
        ImGui::ProgressBar(static_cast<float>(job_->progress()), {22 * ImGui::GetFontSize(), 0});
        if (ImGui::Button("Cancel") || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) {
            workspace.announce("Export cancelled");
            stops = true;
        }
        if (stops || job_->is_done()) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (!stops && !job_->is_done()) return;
    job_.reset();
    workspace.pacer.restart();
    renderer.forget_history();
}

}  // namespace virga
