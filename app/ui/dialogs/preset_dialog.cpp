#include "app/ui/dialogs/preset_dialog.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/editor/actions/scene_files.hpp"
#include "app/editor/document/own_presets.hpp"
#include "app/export/still_job.hpp"
#include "app/ui/widgets/pictures.hpp"
#include "app/ui/widgets/rows.hpp"

namespace virga {

bool PresetDialog::draw(Editor& editor, const gl::Texture& view, glm::vec2 framed) {
    constexpr const char* title = "Save as a preset";
    constexpr int thumbnail_px = 320;
    const bool opens = std::exchange(is_opening_, false);
    if (opens) ImGui::OpenPopup(title);
    if (!begin_dialog(title)) return false;
    const glm::vec2 frame = glm::max(glm::round(glm::vec2(view.size()) * framed), 1.0F);
    ImGui::Dummy({22 * em(), 11 * em()});
    draw_picture(*ImGui::GetWindowDrawList(), view, Rect::of_item().fitting(frame), framed);
    if (opens) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(22 * em());
    ImGui::InputTextWithHint("##name", "A name for it", &name_, ImGuiInputTextFlags_AutoSelectAll);
    const bool replaces = find_own_preset(name_).has_value();
    const std::optional<std::size_t> answer = dialog_buttons({replaces ? "Replace" : "Save", "Cancel"});
    ImGui::SameLine();
    ImGui::TextDisabled("%s", replaces ? "You have one of that name." : "");
    const bool has_saved = answer == 0 && view.id() != 0 &&
                           save_as_preset(editor, name_, shrunk(image_of(view).cropped(frame), thumbnail_px));
    if (has_saved || answer == 1) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return has_saved;
}

}  // namespace virga
