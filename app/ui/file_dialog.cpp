#include "app/ui/file_dialog.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

namespace virga {

void FileDialog::ask(Purpose purpose, const Workspace& workspace) {
    purpose_ = purpose;
    opening_ = true;
    path_ = workspace.path.empty() ? "scene.toml" : workspace.path.string();
    warned_of_.clear();
}

void FileDialog::draw(Workspace& workspace) {
    const char* const title = purpose_ == Purpose::open ? "Open a scene" : "Save the scene";
    if (opening_) ImGui::OpenPopup(title);
    if (!ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize)) return;

    std::error_code ignored;
    ImGui::TextDisabled("In %s", std::filesystem::current_path(ignored).string().c_str());
    if (std::exchange(opening_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(36 * ImGui::GetFontSize());
    const bool entered = ImGui::InputText("##path", &path_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    const bool replacing = !path_.empty() && warned_of_ == path_;
    if (replacing) ImGui::TextUnformatted("That file exists.");

    const char* const verb = purpose_ == Purpose::open ? "Open" : "Save";
    if ((ImGui::Button(replacing ? "Replace" : verb) || entered) && confirm(workspace)) ImGui::CloseCurrentPopup();
    ImGui::SameLine();
    if (ImGui::Button("Cancel") || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool FileDialog::confirm(Workspace& workspace) {
    if (path_.empty()) return false;
    if (purpose_ == Purpose::open) return workspace.open(path_);
    if (!std::filesystem::path(path_).has_extension()) path_ += ".toml";
    std::error_code ignored;
    const bool replaces_another = std::filesystem::exists(path_, ignored) && workspace.path != path_;
    if (replaces_another && std::exchange(warned_of_, path_) != path_) return false;
    return workspace.save(path_);
}

}  // namespace virga
