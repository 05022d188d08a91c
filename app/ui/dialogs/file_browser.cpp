#include "app/ui/dialogs/file_browser.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <utility>

#include "app/ui/widgets/keyboard.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/text.hpp"

namespace virga {

namespace fs = std::filesystem;

void FileBrowser::ask(Request request) {
    request_ = std::move(request);
    opening_ = true;
    warned_of_.clear();
    name_ = request_.suggestion.filename().string();
    std::error_code ignored;
    const fs::path last = folder_.empty() ? fs::current_path(ignored) : folder_;
    enter(request_.suggestion.has_parent_path() ? request_.suggestion.parent_path() : last);
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code ignored;
    folder_ = fs::weakly_canonical(fs::absolute(folder, ignored), ignored);
    entries_ = {{false, ".."}};
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_, ignored)) {
        const std::string name = utf8_name(entry.path()).value_or(".");
        const bool is_file = !entry.is_directory(ignored);
        const bool wanted =
            !is_file || std::ranges::count(request_.endings, lower_case(utf8_path(name).extension().string())) > 0;
        if (wanted && !name.starts_with('.')) entries_.push_back({is_file, name});
    }
    std::ranges::sort(entries_);
}

bool FileBrowser::draw_entries() {
    const float em = ImGui::GetFontSize();
    bool chosen = false;
    ImGui::BeginChild("entries", {34 * em, std::min(16 * em, 0.45F * ImGui::GetIO().DisplaySize.y)}, true);
    for (const Entry& entry : entries_) {
        ImGui::PushID(entry.name.c_str());
        const bool clicked = ImGui::Selectable("##entry", entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick);
        ImGui::PopID();
        ImGui::SameLine();
        ImGui::Text("%s%s", entry.name.c_str(), entry.is_file ? "" : "/");
        if (!clicked) continue;
        if (!entry.is_file) {
            enter(folder_ / utf8_path(entry.name));
            break;
        }
        name_ = entry.name;
        chosen = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    ImGui::EndChild();
    return chosen;
}

void FileBrowser::draw() {
    const std::string title = request_.verb + ' ' + request_.what + "###files";
    if (opening_) ImGui::OpenPopup(title.c_str());
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal(title.c_str(), nullptr, ImGuiWindowFlags_AlwaysAutoResize)) return;

    ImGui::TextDisabled("%s", folder_.string().c_str());
    bool chosen = draw_entries();
    if (std::exchange(opening_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(34 * ImGui::GetFontSize());
    chosen = ImGui::InputTextWithHint("##name", "a name, or a path", &name_,
                                      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll) ||
             chosen;
    const bool replacing = warned_of_ == folder_ / utf8_path(name_);
    if (replacing) ImGui::TextUnformatted("That file exists.");

    if ((ImGui::Button(replacing ? "Replace" : request_.verb.c_str()) || chosen) && confirm())
        ImGui::CloseCurrentPopup();
    ImGui::SameLine();
    if (ImGui::Button("Cancel") || is_pressed(GLFW_KEY_ESCAPE)) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool FileBrowser::confirm() {
    std::error_code ignored;
    if (fs::is_directory(folder_ / utf8_path(name_), ignored)) {
        enter(folder_ / utf8_path(std::exchange(name_, "")));
        return false;
    }
    if (request_.writes && !utf8_path(name_).has_extension()) name_ += request_.endings.front();
    const fs::path path = folder_ / utf8_path(name_);
    if (request_.writes && fs::exists(path, ignored) && std::exchange(warned_of_, path) != path) return false;
    // It may ask for another file, which replaces the request.
    const auto on_chosen = request_.on_chosen;
    return on_chosen(path);
}

}  // namespace virga
