// The part of Panels that is its menus, their keys, and the list of them.
#include <fmt/format.h>
#include <imgui.h>

#include "app/editor/imports.hpp"
#include "app/editor/sky_edits.hpp"
#include "app/ui/panels.hpp"
#include "app/ui/widgets/keyboard.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"

namespace virga {
namespace {

/// A menu item whose text is shown as it is, whatever it holds.
bool text_item(const std::string& text, std::size_t id) {
    ImGui::PushID(static_cast<int>(id));
    const bool chosen = ImGui::Selectable("##item");
    ImGui::PopID();
    ImGui::SameLine(0, 0);
    ImGui::TextUnformatted(text.c_str());
    return chosen;
}

void draw_bookmarks(Editor& editor) {
    const std::vector<Bookmark> bookmarks = editor.now().bookmarks;
    for (std::size_t i = 0; i < bookmarks.size(); ++i) {
        if (text_item(bookmarks[i].name, i)) editor.set_camera(bookmarks[i]);
        tooltip("Rename or remove it under Bookmarks on the All page.");
    }
}

}  // namespace

std::vector<Panels::Command> Panels::commands(Editor& editor, Renderer& renderer) {
    const auto tool = [&](const char* title, const char* name, int key, Tool chosen) {
        return Command{
            "Tools", title, name, key, false, [&editor, chosen] { editor.tool = chosen; }, editor.tool == chosen};
    };
    const auto compare = [&](const char* title, const char* name, int key, Comparison chosen) {
        const bool on = editor.viewing.comparison == chosen;
        return Command{
            "View", title,
            name,   key,
            false,  [&editor, chosen, on] { editor.viewing.comparison = on ? Comparison::realtime_only : chosen; },
            on};
    };
    const auto toggle = [](const char* menu, const char* title, const char* name, int key, bool& flag) {
        return Command{menu, title, name, key, false, [&flag] { flag = !flag; }, flag};
    };
    return {
        {"File", "Open...", "Ctrl+O", GLFW_KEY_O, true, [&] { files.ask_to_open(editor); }},
        {"File", "Save", "Ctrl+S", GLFW_KEY_S, true, [&] { files.save(editor, Keyboard::now().with_shift); }},
        {"File", "Save as...", "Ctrl+Shift+S", 0, true, [&] { files.save(editor, true); }},
        {"File", "Save a copy with its files...", "", 0, false, [&] { files.ask_to_pack(editor); }},
        {"File", "Export...", "Ctrl+E", GLFW_KEY_E, true, [&] { exports.ask_where(editor, files.browser()); }},
        {"File", "Screenshot", "F12", 0, false, [&] { wants_screenshot_ = true; }},
        {"File", "Quit", "Ctrl+Q", GLFW_KEY_Q, true, [&] { files.quit(editor); }},
        {"Edit", "Undo", "Ctrl+Z", GLFW_KEY_Z, true,
         [&] { Keyboard::now().with_shift ? editor.redo() : editor.undo(); }, false,
         editor.document.history().can_undo()},
        {"Edit", "Redo", "Ctrl+Y", GLFW_KEY_Y, true, [&] { editor.redo(); }, false,
         editor.document.history().can_redo()},
        {"Edit", "Copy the selection", "Ctrl+D", GLFW_KEY_D, true, [&] { copy_selected(editor); }, false,
         editor.selection.object.list != nullptr},
        {"Edit", "Delete the selection", "Delete", GLFW_KEY_DELETE, false, [&] { remove_selected(editor); }, false,
         editor.selection.object.list != nullptr},
        {"Edit", "Select nothing", "Esc", GLFW_KEY_ESCAPE, false, [&] { editor.selection = {}; }, false,
         editor.selection.object.list != nullptr || !editor.selection.section.empty()},
        {"Edit", "Variations of this sky", "V", GLFW_KEY_V, false, [&] { variations.open(editor); }, false,
         editor.now().clouds.enabled && !editor.now().clouds.layers.empty() && !exports.is_busy()},
        tool("Move", "1", GLFW_KEY_1, Tool::move),
        tool("Turn", "2", GLFW_KEY_2, Tool::turn),
        tool("Resize", "3", GLFW_KEY_3, Tool::resize),
        tool("Paint the sky", "4", GLFW_KEY_4, Tool::paint),
        toggle("Camera", "Walk on the ground", "G", GLFW_KEY_G, editor.viewing.walking),
        {"Camera", "Go to the selection", "F", GLFW_KEY_F, false,
         [&] { go_to_object(editor, renderer, editor.selection.object); }, false,
         editor.selection.object.exists(editor.now()) && editor.selection.object.has_place()},
        {"Camera", "Bookmark this view", "B", GLFW_KEY_B, false, [&] { add_bookmark(editor); }, false,
         editor.scene().bookmarks.size() < max_bookmarks},
        toggle("View", "Play", "Space", GLFW_KEY_SPACE, editor.playhead.playing),
        toggle("View", "Timeline", "L", GLFW_KEY_L, editor.settings.timeline),
        toggle("View", "Panels", "Tab", GLFW_KEY_TAB, visible_),
        toggle("View", "Keys", "F1", GLFW_KEY_F1, shows_help_),
        compare("Path-traced clouds and fog", "R", GLFW_KEY_R, Comparison::reference_only),
        compare("Beside the path tracer", "T", GLFW_KEY_T, Comparison::split),
        compare("Error against it", "Y", GLFW_KEY_Y, Comparison::error_map),
    };
}

void Panels::draw_menus(Editor& editor, Renderer& renderer, const std::vector<Command>& commands) {
    if (!ImGui::BeginMainMenuBar()) return;
    for (const std::string_view menu : {"File", "Edit", "Add", "Tools", "Camera", "View"}) {
        if (!ImGui::BeginMenu(menu.data())) continue;
        for (const Command& command : commands) {
            if (command.menu == menu &&
                ImGui::MenuItem(command.title, command.key_name, command.checked, command.enabled))
                command.run();
        }
        draw_menu_extras(menu, editor, renderer);
        ImGui::EndMenu();
    }
    const bool painting = editor.tool == Tool::paint;
    ImGui::TextDisabled("   %s   |   WASD %s at %.0f m/s   |   F1 lists the keys%s",
                        painting ? "Drag to paint, 1 to stop" : "Drag to look",
                        editor.viewing.walking ? "walks" : "flies", static_cast<double>(editor.viewing.speed()),
                        editor.is_running() ? "" : "   |   Paused");
    ImGui::EndMainMenuBar();
}

void Panels::draw_menu_extras(std::string_view menu, Editor& editor, Renderer& renderer) {
    if (menu == "Camera") draw_bookmarks(editor);
    const std::vector<std::string> recent = editor.settings.recent_files;
    if (menu == "File" && !recent.empty()) ImGui::Separator();
    for (std::size_t i = 0; menu == "File" && i < recent.size(); ++i) {
        if (text_item(recent[i], i)) files.open(editor, recent[i]);
    }
    for (const std::string_view key : object_lists) {
        if (menu == "Add" && ImGui::MenuItem(title_of(find_list(key)->item_name).c_str()))
            Outliner::add(editor, renderer, files, *find_list(key));
    }
    if (menu == "Add" && ImGui::MenuItem("Terrain from a height map")) {
        editor.selection = {.section = "terrain"};
        files.browser().ask(
            {"Use", "a height map", false, image_endings(), "",
             [&editor](const std::filesystem::path& path) { return use_height_map(editor, path.string()); }});
    }
    if (menu == "View") ImGui::Separator();
    for (std::size_t i = 0; menu == "View" && i < debug_view_names.size(); ++i) {
        const auto view = static_cast<DebugView>(i);
        if (ImGui::MenuItem(title_of(debug_view_names.at(i)).c_str(), nullptr, editor.viewing.view == view))
            editor.viewing.view = view;
    }
}

void Panels::draw_help(const std::vector<Command>& commands) {
    const auto line = [](const char* keys, const char* meaning) {
        ImGui::TableNextColumn();
        ImGui::TextDisabled("%s", keys);
        ImGui::TableNextColumn();
        ImGui::TextUnformatted(meaning);
    };
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (ImGui::Begin("Keys", &shows_help_, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse) &&
        ImGui::BeginTable("keys", 4)) {
        line("Drag", "Look about");
        line("W A S D, Q E", "Fly, sink and climb");
        line("Wheel, Shift", "Flying speed");
        line("Alt+drag", "Bring the sun here");
        line("Ctrl+click", "Type a slider's value");
        line("Ctrl+paint", "Erase");
        for (const Command& command : commands) {
            if (*command.key_name != 0) line(command.key_name, command.title);
        }
        ImGui::EndTable();
    }
    ImGui::End();
}

}  // namespace virga
