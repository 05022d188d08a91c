#include "app/ui/pages/inspect_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"

namespace virga {
namespace {

ImVec2 plot_size() {
    return {ImGui::GetContentRegionAvail().x, 4.5F * ImGui::GetFontSize()};
}

void draw_target(Editor& editor, FramePacer& pacer) {
    NumberStyle target{.bar = {5, 500}, .unit = "ms", .is_logarithmic = true, .limits = {0, 1000}};
    if (pacer.target_ms == 0) target.text = "none";
    number_row(editor.notices, "Target frame time", pacer.target_ms, target,
               fmt::format("Scales the picture to hold this frame time. It is now at {:.0f}%.", 100 * pacer.scale()));
}

void draw_phase(const DualLobePhase& phase) {
    std::array<float, 181> stops{};
    for (std::size_t degrees = 0; degrees < stops.size(); ++degrees) {
        stops.at(degrees) = static_cast<float>(std::log2(phase(std::cos(glm::radians(static_cast<double>(degrees))))));
    }
    ImGui::PlotLines("##phase", stops.data(), static_cast<int>(stops.size()), 0, "stops, from toward the sun to away",
                     FLT_MAX, FLT_MAX, plot_size());
}

}  // namespace

void InspectPage::draw(Editor& editor, Renderer& renderer, FramePacer& pacer) {
    draw_target(editor, pacer);
    if (ImGui::CollapsingHeader("Times", ImGuiTreeNodeFlags_DefaultOpen)) draw_times(renderer);
    if (renderer.output().display().id() == 0) return;
    if (ImGui::CollapsingHeader("Histogram")) draw_histogram(renderer);
    if (ImGui::CollapsingHeader("Cloud phase function")) draw_phase(editor.now().clouds.phase);
    if (ImGui::CollapsingHeader("Textures")) draw_textures(editor.notices, renderer);
}

void InspectPage::draw_times(Renderer& renderer) {
    constexpr float period_s = 1;
    const float seconds = ImGui::GetIO().DeltaTime;
    std::shift_left(frame_ms_.begin(), frame_ms_.end(), 1);
    frame_ms_.back() = 1000 * seconds;
    ImGui::PlotLines("##frames", frame_ms_.data(), static_cast<int>(frame_ms_.size()), 0,
                     fmt::format("{:.1f} ms a frame, {} MB on the GPU", frame_ms_.back(),
                                 renderer.runner().resources().bytes() >> 20U)
                         .c_str(),
                     0, 1.5F * std::ranges::max(frame_ms_), plot_size());

    gl::PassTimer& timer = renderer.runner().timer();
    timer.set_enabled(true);
    seconds_timed_ += seconds;
    if (seconds_timed_ > period_s && frames_timed_ > 0) {
        pass_means_ = timer.collect();
        for (gl::PassTime& pass : pass_means_) pass.ms /= frames_timed_;
        frames_timed_ = seconds_timed_ = 0;
    }
    ++frames_timed_;
    if (pass_means_.empty()) ImGui::TextDisabled("Nothing is being drawn. Space plays.");
    for (const gl::PassTime& pass : pass_means_) {
        ImGui::Text("%8.2f ms", pass.ms);
        ImGui::SameLine(6 * ImGui::GetFontSize());
        ImGui::TextUnformatted(pass.name.c_str());
    }
}

void InspectPage::draw_histogram(Renderer& renderer) {
    std::array<float, 64> counts{};
    for (const glm::vec4 pixel :
         histogram_.of(histogram_source_.of(renderer.runner(), renderer.output().display(), {160, 90}))) {
        ++counts.at(static_cast<std::size_t>(glm::dot(glm::vec3(pixel), {0.2126F, 0.7152F, 0.0722F}) * 63.9F));
    }
    ImGui::PlotHistogram("##histogram", counts.data(), static_cast<int>(counts.size()), 0, "black to white", 0, FLT_MAX,
                         plot_size());
}

void InspectPage::draw_textures(Notices& notices, Renderer& renderer) {
    std::map<std::string, std::shared_ptr<const gl::TextureStorage>> by_name;
    for (const auto& texture : renderer.runner().resources().textures()) {
        if (texture->spec.label == "preview" || texture->target == GL_TEXTURE_2D_ARRAY) continue;
        const std::string name =
            fmt::format("{}, {}x{}x{}", texture->spec.label, texture->size.x, texture->size.y, texture->size.z);
        for (int twin = 1; !by_name.try_emplace(twin == 1 ? name : fmt::format("{} ({})", name, twin), texture).second;)
            ++twin;
    }
    if (!by_name.contains(texture_name_)) texture_name_ = by_name.begin()->first;
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##texture", texture_name_.c_str(), ImGuiComboFlags_HeightLarge)) {
        for (const auto& [name, texture] : by_name) {
            if (ImGui::Selectable(name.c_str(), name == texture_name_)) texture_name_ = name;
        }
        ImGui::EndCombo();
    }

    const gl::Texture source = gl::Texture::sharing(by_name.at(texture_name_));
    const glm::vec3 size(source.size());
    choice_row("Channels", style_, {"Colour", "Red", "Green", "Blue", "Alpha"}, "Which to show.");
    number_row(notices, "Gain", gain_, {.bar = {1e-5F, 1e3F}, .is_logarithmic = true}, "Scales the texels.");
    if (size.z > 1) number_row(notices, "Slice", slice_, {.bar = {0, size.z - 1}}, "Of the 3D texture.");
    const float width = std::max(ImGui::GetContentRegionAvail().x, 4.0F);
    const glm::vec2 shown(width, width * std::clamp(size.y / size.x, 0.25F, 1.0F));
    const gl::Texture& preview =
        preview_.of(renderer.runner(), source, shown, style_, gain_, (static_cast<float>(slice_) + 0.5F) / size.z);
    ImGui::Image(to_imgui(preview), to_imgui(shown), {0, 1}, {1, 0});
}

}  // namespace virga
