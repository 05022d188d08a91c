#include "app/ui/dialogs/variation_sheet.hpp"

#include <imgui.h>

#include <glm/common.hpp>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/keyboard.hpp"

namespace virga {
namespace {

constexpr std::size_t sheet_columns = 3;
constexpr float widest_variation_px = 640;

}  // namespace

void VariationSheet::open(const Editor& editor) {
    const glm::vec2 cell = to_glm(ImGui::GetIO().DisplaySize) / float{sheet_columns};
    const glm::ivec2 size = glm::max(cell * std::min(widest_variation_px / cell.x, 1.0F), 1.0F);
    variations_.emplace(editor.shot(size), editor.scene().tracks, ++round_);
}

void VariationSheet::draw(Editor& editor, Renderer& renderer) {
    const Next next = std::exchange(next_, Next::stay);
    if (next == Next::more) open(editor);
    if (next == Next::close) variations_.reset();
    if (!variations_) return;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowBgAlpha(1);
    ImGui::Begin("variations", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    const bool wants_more = ImGui::Button("More (V)") || (!ImGui::IsWindowAppearing() && is_pressed(GLFW_KEY_V));
    ImGui::SameLine();
    bool closes = ImGui::Button("Keep my sky (Esc)") || is_pressed(GLFW_KEY_ESCAPE);
    ImGui::SameLine();
    const std::vector<gl::Texture>& pictures = variations_->pictures();
    ImGui::TextDisabled("%s", is_drawing() ? "Click a sky to take it. Drawing..."
                                           : "Click a sky to take it. Ctrl+Z brings yours back.");

    const glm::vec2 gaps = to_glm(ImGui::GetStyle().ItemSpacing) * float{sheet_columns - 1};
    const glm::vec2 room = (to_glm(ImGui::GetContentRegionAvail()) - gaps) / float{sheet_columns};
    const glm::vec2 shape(variations_->picture_size());
    const glm::vec2 cell = glm::max(shape * std::min(room.x / shape.x, room.y / shape.y), 1.0F);
    for (std::size_t i = 0; i < pictures.size(); ++i) {
        if (i % sheet_columns > 0) ImGui::SameLine();
        if (picture_button(pictures[i], to_imgui(cell), true))
            closes = editor.edit([&](Scene& scene) { variations_->apply(i, scene); });
    }
    ImGui::End();

    // The pictures are in this frame's draw list, so they must outlive it.
    if (wants_more || closes) next_ = closes ? Next::close : Next::more;
    if (!editor.notices.attempt([&] { variations_->advance(renderer); })) next_ = Next::close;
}

}  // namespace virga
