#include "app/ui/toolbar.hpp"

#include <fmt/format.h>

#include "app/editor/document/own_presets.hpp"
#include "app/ui/pages/outliner.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {
namespace {

/// Each ends with a gap, for the next to follow on the same line.
void draw_buttons(const std::vector<Command>& commands, std::initializer_list<std::string_view> titles) {
    for (const std::string_view title : titles) {
        const Command& command = *std::ranges::find(commands, title, &Command::title);
        ImGui::BeginDisabled(!command.is_enabled);
        const std::string help =
            *command.shortcut.name == 0 ? command.title : fmt::format("{} ({})", title, command.shortcut.name);
        if (icon_button(command.icon, help, command.is_on)) command.run();
        ImGui::EndDisabled();
        ImGui::SameLine(0, (title == *std::rbegin(titles) ? 0.8F : 0.13F) * em());
    }
}

/// Of the last button, which it must not hide. The menu's BeginPopup comes next.
void open_menu_below(const char* name) {
    ImGui::OpenPopup(name);
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y});
}

void draw_compare_menu(Workspace& work) {
    if (icon_button(icon::wipe, "Wipe between your scene and another look", work.wipe.is_open(), "Compare"))
        work.wipe.is_open() ? work.wipe.close() : open_menu_below("compare");
    if (!ImGui::BeginPopup("compare")) return;
    if (ImGui::MenuItem("Hold this look, and then change it"))
        work.wipe.compare_with("the held look", work.editor.scene_on_screen());
    if (ImGui::MenuItem("With the scene as it was opened"))
        work.wipe.compare_with("the scene as opened", work.editor.document().original());
    ImGui::Separator();
    for (const std::string& name : own_preset_names()) {
        if (text_line(name, false)) work.wipe.compare_with_preset(work.editor, name);
    }
    if (ImGui::BeginMenu("With a built-in preset")) {
        for (const std::string& name : preset_names()) {
            if (ImGui::MenuItem(title_of(name).c_str())) work.wipe.compare_with_preset(work.editor, name);
        }
        ImGui::EndMenu();
    }
    ImGui::EndPopup();
}

void draw_quality_choice(Editor& editor) {
    static const std::vector<std::pair<std::string, Quality>> tiers = [] {
        std::vector<std::pair<std::string, Quality>> all;
        for (const char* name : quality_tiers) {
            Scene scene;
            apply_quality(scene, name);
            all.emplace_back(title_of(name) + " quality", scene.quality);
        }
        return all;
    }();
    std::vector<std::string> names;
    std::string shown = "Own quality";
    for (const auto& [name, quality] : tiers) {
        names.push_back(name);
        if (quality == editor.scene().quality) shown = name;
    }
    ImGui::SetNextItemWidth(9 * em());
    if (const auto chosen = choice_box("quality", shown, names)) {
        editor.edit([&](Scene& scene) { scene.quality = tiers[*chosen].second; });
        editor.settings.quality = quality_tiers.at(*chosen);
    }
    tooltip("For the view and for exports. Quality, on the Scene page, has its parts.");
}

}  // namespace

void draw_toolbar(Workspace& work, const std::vector<Command>& commands, const Rect& place) {
    begin_panel("toolbar", place);
    ImGui::SetCursorPosY((place.size().y - ImGui::GetFrameHeight()) / 2);
    draw_buttons(commands, {"Move", "Turn", "Resize", "Paint the sky", "Draw a cloud", "Sculpt a cloud"});
    if (icon_button(icon::add, "Add a cloud, fog, a lamp or a model", false, "Add")) open_menu_below("add");
    if (ImGui::BeginPopup("add")) {
        draw_add_items(work);
        ImGui::EndPopup();
    }
    ImGui::SameLine(0, 0.8F * em());
    draw_buttons(commands, {"Undo", "Redo"});
    ImGui::SetNextItemWidth(7.8F * em());
    draw_aspect_choice(work.editor);
    ImGui::SameLine(0, 0.3F * em());
    ImGui::SetNextItemWidth(8 * em());
    draw_lens(work.editor, "Lens");
    ImGui::SameLine(0, 0.3F * em());
    draw_buttons(commands, {"Thirds"});
    draw_compare_menu(work);
    ImGui::SameLine(0, 0.13F * em());
    draw_buttons(commands, {"Variations of this sky"});
    draw_quality_choice(work.editor);
    ImGui::SameLine(0, 0.8F * em());
    draw_buttons(commands, {"Timeline"});
    ImGui::End();
}

}  // namespace virga
