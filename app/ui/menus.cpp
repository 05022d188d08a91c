#include "app/ui/menus.hpp"

#include "app/ui/pages/outliner.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"

namespace virga {
namespace {

void draw_recent_files(Workspace& work) {
    const std::vector<std::string> recent = work.editor.settings.recent_files;
    if (!recent.empty()) ImGui::Separator();
    for (const std::string& path : recent) {
        if (text_line(path, false)) work.files.open(work.editor, path);
    }
}

void draw_bookmarks(Editor& editor) {
    const std::vector<Bookmark> bookmarks = editor.now().bookmarks;
    for (std::size_t i = 0; i < bookmarks.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (text_line(bookmarks[i].name, false, icon::camera)) editor.set_camera(bookmarks[i]);
        tooltip("Rename or remove it on the Scene page.");
        ImGui::PopID();
    }
}

void draw_debug_views(Editor& editor) {
    if (!ImGui::BeginMenu("Show one part")) return;
    for (std::size_t i = 0; i < debug_view_names.size(); ++i) {
        const auto view = static_cast<DebugView>(i);
        if (ImGui::MenuItem(title_of(debug_view_names.at(i)).c_str(), nullptr, editor.viewing.view == view))
            editor.viewing.view = view;
    }
    ImGui::EndMenu();
}

void draw_menu(Workspace& work, std::string_view menu, const std::vector<Command>& commands) {
    if (!ImGui::BeginMenu(menu.data())) return;
    for (const Command& command : commands) {
        if (command.menu == menu &&
            ImGui::MenuItem(command.title, command.shortcut.name, command.is_on, command.is_enabled))
            command.run();
    }
    if (menu == "File") draw_recent_files(work);
    if (menu == "Add") draw_add_items(work);
    if (menu == "Camera") draw_bookmarks(work.editor);
    if (menu == "View") draw_debug_views(work.editor);
    ImGui::EndMenu();
}

}  // namespace

void draw_menu_bar(Workspace& work, const std::vector<Command>& commands) {
    if (!ImGui::BeginMainMenuBar()) return;
    for (const char* menu : {"File", "Edit", "Add", "Tools", "Camera", "Time", "View"}) draw_menu(work, menu, commands);
    Viewing& viewing = work.editor.viewing;
    ImGui::TextDisabled(
        "     %s   |   W A S D %s at %.0f m/s   |   F1 lists the keys",
        work.editor.tool >= Tool::paint ? "Right-drag to look, 1 to stop" : "Drag to look, click to select",
        viewing.walking ? "walks" : "flies", static_cast<double>(viewing.speed()));
    ImGui::EndMainMenuBar();
}

void draw_help(const std::vector<Command>& commands, bool& is_open) {
    std::vector<std::pair<const char*, const char*>> lines{
        {"Drag", "Look about"},           {"W A S D, Q E", "Fly, sink and climb"},
        {"Wheel, Shift", "Flying speed"}, {"Alt+drag", "Bring the sun here"},
        {"Click a number", "Type it"},    {"Shift+drag it", "Change it finely"},
        {"Ctrl+paint", "Erase"},          {"F2", "Rename, on the Scene page"}};
    for (const Command& command : commands) {
        if (*command.shortcut.name != 0) lines.emplace_back(command.shortcut.name, command.title);
    }
    if (lines.size() % 2 != 0) lines.emplace_back("", "");
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (ImGui::Begin("Keys and mouse", &is_open, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse) &&
        ImGui::BeginTable("keys", 4)) {
        for (std::size_t i = 0; i < lines.size(); ++i) {
            // Down one column, and then the other.
            const auto [keys, meaning] = lines[i / 2 + i % 2 * lines.size() / 2];
            ImGui::TableNextColumn();
            ImGui::TextDisabled("%s", keys);
            ImGui::TableNextColumn();
            ImGui::TextUnformatted(meaning);
        }
        ImGui::EndTable();
    }
    ImGui::End();
}

}  // namespace virga
