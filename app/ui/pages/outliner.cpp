#include "app/ui/pages/outliner.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/base/file_kinds.hpp"

namespace virga {
namespace {

constexpr std::array<std::pair<const char*, Icon>, 9> listed{{{"clouds.layers", icon::cloud},
                                                              {"clouds.placed", icon::cloud},
                                                              {"clouds.volumes", icon::cloud},
                                                              {"fog.volumes", icon::fog},
                                                              {"models", icon::solid},
                                                              {"props", icon::solid},
                                                              {"lamps", icon::lamp},
                                                              {"lightning.strikes", icon::bolt},
                                                              {"bookmarks", icon::camera}}};

void draw_subjects(Editor& editor) {
    constexpr std::size_t columns = 4;
    const float gap = em() / 6;
    const float width = std::floor((ImGui::GetContentRegionAvail().x + gap) / columns - gap);
    std::size_t shown = 0;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {gap, gap});
    for (const PanelLayout& panel : panel_layouts()) {
        // The Export page and the timeline show the shot's values.
        if (find_list(panel.id) != nullptr || panel.id == std::string_view("output")) continue;
        if (shown++ % columns > 0) ImGui::SameLine();
        if (text_button(panel.title, width, editor.selection == Selection{.section = panel.id}))
            editor.select({.section = panel.id});
    }
    ImGui::PopStyleVar();
}

std::string listed_title(const Scene& scene, const SceneObject& object) {
    const std::string group = object.list->key == "clouds.placed" ? scene.clouds.placed[object.item].group : "";
    return group.empty() ? object.title(scene) : object.title(scene) + " (" + group + ')';
}

void add_and_select(Workspace& work, const char* list, const char* name = nullptr, const char* value = nullptr) {
    const SceneObject added = add_object(work.editor, work.renderer, *find_list(list));
    if (!added.exists(work.editor.scene())) return;
    if (name != nullptr) work.editor.set(added.key(name), value);
    select_last(work.editor, list);
}

/// Wide and tall enough to empty the middle of the view.
void add_clearing(Workspace& work) {
    constexpr glm::vec3 size_m{12000, 16000, 12000};
    Editor& editor = work.editor;
    if (!add_object(editor, work.renderer, *find_list("clouds.placed")).exists(editor.scene())) return;
    editor.edit([&](Scene& scene) {
        scene.clouds.placed.back().mode = PlacedMode::clear;
        scene.clouds.placed.back().size = size_m;
    });
    select_last(editor, "clouds.placed");
}

}  // namespace

void draw_add_items(Workspace& work) {
    Editor& editor = work.editor;
    if (ImGui::BeginMenu("Cloud layer")) {
        draw_new_layer_items(editor);
        ImGui::EndMenu();
    }
    if (ImGui::MenuItem("One cloud")) add_and_select(work, "clouds.placed");
    if (ImGui::MenuItem("Cloud in the shape of a glTF model...")) {
        work.files.browser().ask(
            {"Add", "a model", false, file_kind::gltf, "", [&work](const std::filesystem::path& path) {
                 add_model_cloud(work.editor, path.string(), work.renderer);
                 return true;
             }});
    }
    if (ImGui::MenuItem("Clearing in the clouds")) add_clearing(work);
    if (ImGui::MenuItem("Cloud from an OpenVDB file...")) work.files.ask_for_volume(editor);
    if (ImGui::MenuItem("Fog volume")) add_and_select(work, "fog.volumes");
    if (ImGui::MenuItem("Lightning strike")) add_strike(editor, work.renderer);
    ImGui::Separator();
    if (ImGui::MenuItem("Lamp")) add_and_select(work, "lamps");
    if (ImGui::MenuItem("Spot lamp")) add_and_select(work, "lamps", "type", "spot");
    if (ImGui::MenuItem("Prop")) add_and_select(work, "props");
    if (ImGui::MenuItem("Model from a glTF file...")) work.files.ask_for_model(editor, work.renderer);
    if (!ImGui::MenuItem("Terrain from a height map...")) return;
    editor.select({.section = "terrain"});
    work.files.browser().ask(
        {"Use", "a height map", false, file_kind::height_map, "", [&editor](const std::filesystem::path& path) {
             use_height_map(editor, path.string());
             return true;
         }});
}

void Outliner::draw(Workspace& work) {
    constexpr float most_lines = 5.3F;
    Editor& editor = work.editor;
    draw_subjects(editor);
    ImGui::Spacing();
    ImGui::PushStyleColor(ImGuiCol_ChildBg, color::well);
    ImGui::BeginChild("objects",
                      {0, std::min(most_lines * ImGui::GetFrameHeight(), ImGui::GetContentRegionAvail().y / 3)});
    ImGui::PopStyleColor();
    for (const auto& [key, icon] : listed) {
        const ParameterList& list = *find_list(key);
        ImGui::PushID(key);
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(list.size(editor.scene())));
        while (clipper.Step()) {
            for (int item = clipper.DisplayStart; item < clipper.DisplayEnd; ++item)
                draw_item(editor, {&list, static_cast<std::size_t>(item)}, icon);
        }
        ImGui::PopID();
    }
    if (text_line("Add...", false, icon::add)) ImGui::OpenPopup("add");
    if (ImGui::BeginPopup("add")) {
        draw_add_items(work);
        ImGui::EndPopup();
    }
    ImGui::EndChild();
}

void Outliner::draw_item(Editor& editor, const SceneObject& object, Icon icon) {
    ImGui::PushID(static_cast<int>(object.item));
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ImGui::GetStyle().FramePadding.x, 0});
    const bool is_visible = object.is_visible(editor.scene());
    const Icon eye = !object.can_be_hidden() ? Icon{} : is_visible ? icon::eye : icon::closed_eye;
    ImGui::SetCursorPosX(em() / 3);
    if (bare_icon_button("visible", eye, color::dim_text) && object.can_be_hidden())
        editor.set(object.key("visible"), !is_visible);
    if (object.can_be_hidden()) tooltip("Show or hide it.");
    ImGui::SameLine();
    if (renamed_ == object) {
        if (std::exchange(starts_renaming_, false)) ImGui::SetKeyboardFocusHere();
        ImGui::SetNextItemWidth(-1);
        ImGui::InputText("##name", &new_name_, ImGuiInputTextFlags_AutoSelectAll);
        if (ImGui::IsItemDeactivated()) {
            if (new_name_ != object.title(editor.scene())) editor.set(object.key("name"), new_name_);
            renamed_ = {};
        }
    } else {
        if (text_line(listed_title(editor.scene(), object), editor.selection.object == object, icon) &&
            !(ImGui::GetIO().KeyShift && toggle_grouping(editor, object)))
            editor.select({object});
        const bool is_asked = (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) ||
                              (editor.selection.object == object && is_pressed(GLFW_KEY_F2));
        if (is_asked && object.has_name()) {
            renamed_ = object;
            new_name_ = object.title(editor.scene());
            starts_renaming_ = true;
        }
    }
    ImGui::PopStyleVar();
    ImGui::PopID();
}

}  // namespace virga
