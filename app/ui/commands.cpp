#include "app/ui/commands.hpp"

#include "app/editor/actions/key_edits.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "app/editor/actions/sun_edits.hpp"
#include "app/ui/widgets/input.hpp"

namespace virga {
namespace {

using Commands = std::vector<Command>;

Command toggle(const char* menu, const char* title, Shortcut shortcut, bool& flag, Icon icon = {}) {
    return {menu, title, shortcut, [&flag] { flag = !flag; }, flag, true, icon};
}

Commands file_menu(Workspace& work, ExportPage& exports, WindowState& state) {
    Editor& editor = work.editor;
    FileCommands& files = work.files;
    return {
        {"File", "New", {"Ctrl+N", GLFW_KEY_N, true}, [&] { files.start_anew(editor); }},
        {"File", "Open...", {"Ctrl+O", GLFW_KEY_O, true}, [&] { files.ask_to_open(editor); }},
        {"File", "Recover...", {}, [&] { files.ask_to_recover(editor); }},
        {"File",
         "Save",
         {"Ctrl+S", GLFW_KEY_S, true},
         [&] { files.save(editor, Input::now().with_ctrl && Input::now().with_shift && is_pressed(GLFW_KEY_S)); }},
        {"File", "Save as...", {"Ctrl+Shift+S"}, [&] { files.save(editor, true); }},
        {"File", "Save a copy with its files...", {}, [&] { files.ask_to_pack(editor); }},
        {"File", "Save as a preset...", {}, [&] { work.new_preset.open(); }},
        {"File", "Export...", {"Ctrl+E", GLFW_KEY_E, true}, [&] { exports.ask_where(work); }},
        {"File", "Screenshot", {"F12"}, [&] { state.wants_screenshot = true; }},
        {"File", "Quit", {"Ctrl+Q", GLFW_KEY_Q, true}, [&] { files.quit(editor); }},
    };
}

void duplicate(Editor& editor) {
    if (editor.keys.selected.empty()) return copy_selected(editor);
    copy_selected_keys(editor);
    paste_keys(editor);
}

Commands edit_menu(Workspace& work) {
    Editor& editor = work.editor;
    const UndoHistory& history = editor.document().history();
    const bool has_keys = !editor.keys.selected.empty();
    const bool has_either = has_keys || editor.selection.object.exists(editor.scene());
    return {
        {"Edit",
         "Undo",
         {"Ctrl+Z", GLFW_KEY_Z, true},
         [&] { is_pressed(GLFW_KEY_Z) && Input::now().with_shift ? editor.redo() : editor.undo(); },
         false,
         history.can_undo() || !editor.unkeyed().empty(),
         icon::undo},
        {"Edit", "Redo", {"Ctrl+Y", GLFW_KEY_Y, true}, [&] { editor.redo(); }, false, history.can_redo(), icon::redo},
        {"Edit", "Copy keys", {"Ctrl+C", GLFW_KEY_C, true}, [&] { copy_selected_keys(editor); }, false, has_keys},
        {"Edit",
         "Paste keys",
         {"Ctrl+V", GLFW_KEY_V, true},
         [&] { paste_keys(editor); },
         false,
         !editor.keys.copied.empty()},
        {"Edit", "Duplicate", {"Ctrl+D", GLFW_KEY_D, true}, [&] { duplicate(editor); }, false, has_either},
        {"Edit",
         "Delete",
         {"Delete", GLFW_KEY_DELETE},
         [&editor, has_keys] {
             has_keys ? remove_keys(editor, std::set(editor.keys.selected)) : remove_selected(editor);
         },
         false,
         has_either},
        {"Edit",
         "Select all keys",
         {"Ctrl+A", GLFW_KEY_A, true},
         [&] { select_all_keys(editor); },
         false,
         !editor.scene().tracks.empty()},
        {"Edit",
         editor.unkeyed().empty() ? "Select nothing" : "Back to the shot",
         {"Esc", GLFW_KEY_ESCAPE},
         [&] { editor.unkeyed().empty() ? editor.select({}) : editor.drop_changes(); }},
        {"Edit",
         "Variations of this sky",
         {"V", GLFW_KEY_V},
         [&] { work.variations.open(editor, work.drafts); },
         false,
         editor.now().clouds.enabled && !editor.now().clouds.layers.empty(),
         icon::variations},
    };
}

Commands tools_and_camera_menus(Workspace& work) {
    Editor& editor = work.editor;
    const SceneObject& selected = editor.selection.object;
    const auto tool = [&](const char* title, Shortcut shortcut, Tool chosen, Icon icon) {
        return Command{"Tools", title, shortcut, [&editor, chosen] { editor.tool = chosen; }, editor.tool == chosen,
                       true,    icon};
    };
    return {
        tool("Move", {"1", GLFW_KEY_1}, Tool::move, icon::move),
        tool("Turn", {"2", GLFW_KEY_2}, Tool::turn, icon::turn),
        tool("Resize", {"3", GLFW_KEY_3}, Tool::resize, icon::resize),
        tool("Paint the sky", {"4", GLFW_KEY_4}, Tool::paint, icon::paint),
        tool("Draw a cloud", {"5", GLFW_KEY_5}, Tool::draw, icon::draw),
        tool("Sculpt a cloud", {"6", GLFW_KEY_6}, Tool::sculpt, icon::sculpt),
        toggle("Camera", "Walk on the ground", {"G", GLFW_KEY_G}, editor.viewing.walking),
        {"Camera",
         "Go to the selection",
         {"F", GLFW_KEY_F},
         [&] { go_to_object(editor, work.renderer, selected); },
         false,
         selected.exists(editor.now()) && selected.has_place()},
        {"Camera", "Face the sun", {}, [&] { face_sun(editor); }},
        {"Camera",
         "Bookmark this view",
         {"B", GLFW_KEY_B},
         [&] { add_bookmark(editor); },
         false,
         editor.scene().bookmarks.size() < max_bookmarks},
    };
}

void key_what_is_shown(Editor& editor) {
    editor.unkeyed().empty() ? key_camera(editor) : static_cast<void>(editor.key_changes());
}

Commands time_menu(Editor& editor) {
    return {
        {"Time", "Play", {"Space", GLFW_KEY_SPACE}, [&] { editor.play(!editor.is_playing()); }, editor.is_playing()},
        {"Time", "To the start", {"Home", GLFW_KEY_HOME}, [&] { editor.go_to_frame(editor.scene().output.frames.x); }},
        {"Time", "To the end", {"End", GLFW_KEY_END}, [&] { editor.go_to_frame(editor.scene().output.frames.y); }},
        {"Time", "One frame back", {"Left", GLFW_KEY_LEFT}, [&] { editor.go_to_frame(editor.frame() - 1); }},
        {"Time", "One frame on", {"Right", GLFW_KEY_RIGHT}, [&] { editor.go_to_frame(editor.frame() + 1); }},
        {"Time", "To the key before", {"Down", GLFW_KEY_DOWN}, [&] { go_to_key(editor, -1); }},
        {"Time", "To the next key", {"Up", GLFW_KEY_UP}, [&] { go_to_key(editor, 1); }},
        {"Time", "Key the camera, or the changes", {"K", GLFW_KEY_K}, [&] { key_what_is_shown(editor); }},
        toggle("Time", "Auto-key", {}, editor.playhead.auto_key),
        {"Time", "Start the shot with these clouds", {}, [&] { start_shot_here(editor); }},
    };
}

Commands view_menu(Editor& editor, WindowState& state) {
    const auto compare = [&](const char* title, Shortcut shortcut, Comparison chosen) {
        const bool is_on = editor.viewing.comparison == chosen;
        return Command{
            "View", title, shortcut,
            [&editor, chosen, is_on] { editor.viewing.comparison = is_on ? Comparison::realtime_only : chosen; },
            is_on};
    };
    return {
        toggle("View", "Thirds", {}, editor.settings.thirds, icon::thirds),
        toggle("View", "Timeline", {"L", GLFW_KEY_L}, editor.settings.timeline, icon::timeline),
        toggle("View", "Panels", {"Tab", GLFW_KEY_TAB}, state.shows_panels),
        toggle("View", "Keys and mouse", {"F1", GLFW_KEY_F1}, state.shows_help),
        compare("Path-traced clouds and fog", {"R", GLFW_KEY_R}, Comparison::reference_only),
        compare("Beside the path tracer", {"T", GLFW_KEY_T}, Comparison::split),
        compare("Error against it", {"Y", GLFW_KEY_Y}, Comparison::error_map),
    };
}

}  // namespace

std::vector<Command> all_commands(Workspace& work, ExportPage& exports, WindowState& state) {
    Commands all;
    for (const Commands& some : {file_menu(work, exports, state), edit_menu(work), tools_and_camera_menus(work),
                                 time_menu(work.editor), view_menu(work.editor, state)})
        all.insert(all.end(), some.begin(), some.end());
    return all;
}

void run_shortcuts(const std::vector<Command>& commands) {
    if (ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) return;
    for (const Command& command : commands) {
        // With Shift, undo's key redoes.
        const bool is_usable = command.is_enabled || command.shortcut.key == GLFW_KEY_Z;
        if (is_usable && command.shortcut.key != 0 && command.shortcut.with_ctrl == Input::now().with_ctrl &&
            is_pressed(command.shortcut.key))
            command.run();
    }
}

}  // namespace virga
