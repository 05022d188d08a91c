// The part of Panels that is its menus, their keys, and the list of them.
#include <fmt/format.h>
#include <imgui.h>

#include "app/ui/keyboard.hpp"
#include "app/ui/panels.hpp"
#include "app/ui/parameter_widgets.hpp"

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

void draw_bookmarks(Workspace& workspace) {
    const std::vector<Bookmark> bookmarks = workspace.now().bookmarks;
    for (std::size_t i = 0; i < bookmarks.size(); ++i) {
        if (text_item(bookmarks[i].name, i)) workspace.set_camera(bookmarks[i]);
        tooltip("Rename or remove it under Bookmarks on the All page.");
    }
}

void add_bookmark(Workspace& workspace) {
    workspace.edit([&](Scene& scene) {
        scene.bookmarks.push_back({workspace.now().camera, fmt::format("View {}", scene.bookmarks.size() + 1)});
    });
}

}  // namespace

std::vector<Panels::Command> Panels::commands(Workspace& workspace, Renderer& renderer) {
    using Tool = ViewTools::Tool;
    const auto tool = [&](const char* title, const char* name, int key, Tool chosen) {
        return Command{
            "Tools", title, name, key, false, [this, chosen] { tools_.tool = chosen; }, tools_.tool == chosen};
    };
    const auto compare = [&](const char* title, const char* name, int key, Comparison chosen) {
        const bool on = workspace.comparison == chosen;
        return Command{
            "View", title, name,
            key,    false, [&workspace, chosen, on] { workspace.comparison = on ? Comparison::realtime_only : chosen; },
            on};
    };
    const auto toggle = [](const char* menu, const char* title, const char* name, int key, bool& flag) {
        return Command{menu, title, name, key, false, [&flag] { flag = !flag; }, flag};
    };
    return {
        {"File", "Open...", "Ctrl+O", GLFW_KEY_O, true, [&] { files.ask_to_open(workspace); }},
        {"File", "Save", "Ctrl+S", GLFW_KEY_S, true, [&] { files.save(workspace, Keyboard::now().with_shift); }},
        {"File", "Save as...", "Ctrl+Shift+S", 0, true, [&] { files.save(workspace, true); }},
        {"File", "Save a copy with its files...", "", 0, false, [&] { files.ask_to_pack(workspace); }},
        {"File", "Export...", "Ctrl+E", GLFW_KEY_E, true, [&] { exports.ask_where(workspace, files.browser()); }},
        {"File", "Screenshot", "F12", 0, false, [&] { wants_screenshot_ = true; }},
        {"File", "Quit", "Ctrl+Q", GLFW_KEY_Q, true, [&] { files.quit(workspace); }},
        {"Edit", "Undo", "Ctrl+Z", GLFW_KEY_Z, true,
         [&] { Keyboard::now().with_shift ? workspace.redo() : workspace.undo(); }, false,
         workspace.history().can_undo()},
        {"Edit", "Redo", "Ctrl+Y", GLFW_KEY_Y, true, [&] { workspace.redo(); }, false, workspace.history().can_redo()},
        {"Edit", "Copy the selection", "Ctrl+D", GLFW_KEY_D, true, [&] { tools_.copy_selected(workspace); }, false,
         tools_.selected.list != nullptr},
        {"Edit", "Delete the selection", "Delete", GLFW_KEY_DELETE, false, [&] { tools_.remove_selected(workspace); },
         false, tools_.selected.list != nullptr},
        {"Edit", "Select nothing", "Esc", GLFW_KEY_ESCAPE, false,
         [&] {
             tools_.selected = {};
             outliner_.section.clear();
         },
         false, tools_.selected.list != nullptr || !outliner_.section.empty()},
        {"Edit", "Variations of this sky", "V", GLFW_KEY_V, false, [&] { variations.open(workspace); }, false,
         workspace.now().clouds.enabled && !workspace.now().clouds.layers.empty() && !exports.is_busy()},
        tool("Move", "1", GLFW_KEY_1, Tool::move),
        tool("Turn", "2", GLFW_KEY_2, Tool::turn),
        tool("Resize", "3", GLFW_KEY_3, Tool::resize),
        tool("Paint the sky", "4", GLFW_KEY_4, Tool::paint),
        toggle("Camera", "Walk on the ground", "G", GLFW_KEY_G, workspace.walking),
        {"Camera", "Go to the selection", "F", GLFW_KEY_F, false,
         [&] { go_to_object(workspace, renderer, tools_.selected); }, false,
         tools_.selected.exists(workspace.now()) && tools_.selected.has_place()},
        {"Camera", "Bookmark this view", "B", GLFW_KEY_B, false, [&] { add_bookmark(workspace); }, false,
         workspace.scene().bookmarks.size() < max_bookmarks},
        toggle("View", "Play", "Space", GLFW_KEY_SPACE, workspace.playing),
        toggle("View", "Timeline", "L", GLFW_KEY_L, workspace.settings.timeline),
        toggle("View", "Panels", "Tab", GLFW_KEY_TAB, visible_),
        toggle("View", "Keys", "F1", GLFW_KEY_F1, shows_help_),
        compare("Path-traced clouds and fog", "R", GLFW_KEY_R, Comparison::reference_only),
        compare("Beside the path tracer", "T", GLFW_KEY_T, Comparison::split),
        compare("Error against it", "Y", GLFW_KEY_Y, Comparison::error_map),
    };
}

void Panels::draw_menus(Workspace& workspace, Renderer& renderer, const std::vector<Command>& commands) {
    if (!ImGui::BeginMainMenuBar()) return;
    for (const std::string_view menu : {"File", "Edit", "Add", "Tools", "Camera", "View"}) {
        if (!ImGui::BeginMenu(menu.data())) continue;
        for (const Command& command : commands) {
            if (command.menu == menu &&
                ImGui::MenuItem(command.title, command.key_name, command.checked, command.enabled))
                command.run();
        }
        draw_menu_extras(menu, workspace, renderer);
        ImGui::EndMenu();
    }
    const bool painting = tools_.tool == ViewTools::Tool::paint;
    ImGui::TextDisabled("   %s   |   WASD %s at %.0f m/s   |   F1 lists the keys%s",
                        painting ? "Drag to paint, 1 to stop" : "Drag to look", workspace.walking ? "walks" : "flies",
                        static_cast<double>(workspace.speed()), workspace.is_running() ? "" : "   |   Paused");
    ImGui::EndMainMenuBar();
}

void Panels::draw_menu_extras(std::string_view menu, Workspace& workspace, Renderer& renderer) {
    if (menu == "Camera") draw_bookmarks(workspace);
    const std::vector<std::string> recent = workspace.settings.recent_files;
    if (menu == "File" && !recent.empty()) ImGui::Separator();
    for (std::size_t i = 0; menu == "File" && i < recent.size(); ++i) {
        if (text_item(recent[i], i)) files.open(workspace, recent[i]);
    }
    for (const std::string_view key : object_lists) {
        if (menu == "Add" && ImGui::MenuItem(title_of(find_list(key)->item_name).c_str()))
            Outliner::add(workspace, renderer, tools_, files, *find_list(key));
    }
    if (menu == "Add" && ImGui::MenuItem("Terrain from a height map")) {
        select_terrain();
        files.browser().ask(
            {"Use", "a height map", false, image_endings(), "",
             [&workspace](const std::filesystem::path& path) { return workspace.use_height_map(path.string()); }});
    }
    if (menu == "View") ImGui::Separator();
    for (std::size_t i = 0; menu == "View" && i < debug_view_names.size(); ++i) {
        const auto view = static_cast<DebugView>(i);
        if (ImGui::MenuItem(title_of(debug_view_names.at(i)).c_str(), nullptr, workspace.view == view))
            workspace.view = view;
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
