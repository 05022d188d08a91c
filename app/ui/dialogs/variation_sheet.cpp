#include "app/ui/dialogs/variation_sheet.hpp"

#include "app/ui/widgets/pictures.hpp"
#include "app/ui/widgets/rows.hpp"

namespace virga {
namespace {

constexpr std::size_t sheet_columns = 3;
constexpr float widest_variation_px = 640;

}  // namespace

void VariationSheet::open(const Editor& editor, DraftQueue& drafts) {
    const glm::vec2 cell = to_glm(ImGui::GetIO().DisplaySize) / float{sheet_columns};
    shape_ =
        glm::max(Rect{{0, 0}, glm::min(cell, widest_variation_px)}.fitting(editor.scene().output.size).size(), 1.0F);
    variations_.emplace(drafts, editor.shot(shape_), editor.scene().tracks, ++round_);
}

void VariationSheet::draw(Editor& editor, DraftQueue& drafts) {
    if (!variations_) return;
    begin_panel("variations", {{0, 0}, to_glm(ImGui::GetIO().DisplaySize)});
    const bool wants_more = ImGui::Button("More (V)") || (!ImGui::IsWindowAppearing() && is_pressed(GLFW_KEY_V));
    ImGui::SameLine();
    bool closes = ImGui::Button("Keep my sky (Esc)") || is_pressed(GLFW_KEY_ESCAPE);
    ImGui::SameLine();
    ImGui::TextDisabled("Click a sky to take it. Ctrl+Z brings yours back.%s", drafts.is_busy() ? " Drawing..." : "");

    const glm::vec2 gaps = to_glm(ImGui::GetStyle().ItemSpacing) * float{sheet_columns - 1};
    const glm::vec2 cell =
        Rect{{0, 0}, (to_glm(ImGui::GetContentRegionAvail()) - gaps) / float{sheet_columns}}.fitting(shape_).size();
    for (std::size_t i = 0; i < Variations::count; ++i) {
        const Draft& draft = variations_->draft(i);
        if (i % sheet_columns > 0) ImGui::SameLine();
        if (picture_button(std::to_string(i).c_str(), draft.picture, cell, true) && draft.is_drawn())
            closes = editor.edit([&](Scene& scene) { variations_->apply(i, scene); });
        if (draft.fault.empty() || closes) continue;
        editor.notices.warn(draft.fault);
        closes = true;
    }
    ImGui::End();
    if (wants_more) open(editor, drafts);
    if (closes) variations_.reset();
}

}  // namespace virga
