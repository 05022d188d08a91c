#include "app/ui/pages/outliner.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/editor/imports.hpp"
#include "app/ui/widgets/keyboard.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"

namespace virga {
namespace {

constexpr std::array<const char*, 8> sections{"camera", "sun", "moon", "atmosphere", "wind", "terrain", "water", "fog"};

struct Heading {
    const char* list;
    const char* title;
};
constexpr std::array<Heading, 7> headings{{{"clouds.layers", "Cloud layers"},
                                           {"clouds.placed", "Placed clouds"},
                                           {"clouds.volumes", "Cloud volumes"},
                                           {"fog.volumes", "Fog volumes"},
                                           {"models", "Models"},
                                           {"lamps", "Lamps"},
                                           {"props", "Props"}}};

std::vector<std::string> endings_for(const Parameter& parameter) {
    if (parameter.section == "models") return {".glb", ".gltf"};
    if (parameter.section == "clouds.volumes") return {".vdb"};
    return image_endings();
}

void draw_values_of(Editor& editor, FileBrowser& browser, const std::vector<Slot>& slots) {
    for (const Slot& slot : slots) {
        draw_slot(editor, slot);
        if (slot.parameter->info.style != Style::path || !slot.parameter->applies(editor.scene(), slot.item)) continue;
        ImGui::PushID(slot.key().c_str());
        label_row("");
        if (ImGui::Button("Choose a file...")) {
            browser.ask({"Use", "a file", false, endings_for(*slot.parameter), "",
                         [&editor, key = slot.key()](const std::filesystem::path& path) {
                             return key == "terrain.heightmap" ? use_height_map(editor, path.string())
                                                               : editor.set(key, path.string());
                         }});
        }
        ImGui::PopID();
    }
}

}  // namespace

void Outliner::add(Editor& editor, Renderer& renderer, FileCommands& files, const ParameterList& list) {
    if (list.key == "clouds.volumes") return files.ask_for_volume(editor);
    if (list.key == "models") return files.ask_for_model(editor, renderer);
    editor.selection.object = add_object(editor, renderer, list);
    editor.tool = Tool::move;
}

void Outliner::draw_page(Editor& editor, Renderer& renderer, FileCommands& files) {
    if (ImGui::BeginTable("sections", 4)) {
        for (const char* own : sections) {
            ImGui::TableNextColumn();
            if (!ImGui::Selectable(title_of(own).c_str(), editor.selection.section == own)) continue;
            editor.selection = {.section = own};
        }
        ImGui::EndTable();
    }
    for (const auto& [key, title] : headings) {
        const ParameterList& list = *find_list(key);
        ImGui::PushID(key);
        ImGui::Separator();
        ImGui::AlignTextToFramePadding();
        ImGui::TextDisabled("%s", title);
        ImGui::SameLine(ImGui::GetWindowWidth() - 3.5F * ImGui::GetFontSize());
        if (ImGui::Button("Add")) add(editor, renderer, files, list);
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(list.size(editor.scene())));
        while (clipper.Step()) {
            for (int item = clipper.DisplayStart; item < clipper.DisplayEnd; ++item)
                draw_item(editor, {&list, static_cast<std::size_t>(item)});
        }
        ImGui::PopID();
    }
}

void Outliner::draw_item(Editor& editor, const SceneObject& object) {
    if (!object.exists(editor.scene())) return;
    ImGui::PushID(static_cast<int>(object.item));
    if (bool visible = object.is_visible(editor.scene()); ImGui::Checkbox("##visible", &visible))
        editor.set(object.key("visible"), visible);
    tooltip("Show or hide it.");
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
        const float left = ImGui::GetCursorPosX();
        if (ImGui::Selectable("##row", editor.selection.object == object)) editor.selection.object = object;
        if ((ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) ||
            (editor.selection.object == object && is_pressed(GLFW_KEY_F2))) {
            renamed_ = object;
            new_name_ = object.title(editor.scene());
            starts_renaming_ = true;
        }
        tooltip("Double-click, or press F2, to rename it.");
        // A label would lose whatever follows ## in a name.
        ImGui::SameLine(left);
        const std::string title = object.title(editor.scene());
        ImGui::TextUnformatted(title.substr(0, title.find('\n')).c_str());
    }
    ImGui::PopID();
}

void Outliner::draw_values(Editor& editor, FileBrowser& browser) {
    const SceneObject selected = editor.selection.object;
    std::string& section = editor.selection.section;
    const bool is_object = selected.exists(editor.now());
    if (is_object) section.clear();
    if (!is_object && section.empty()) return;
    const float em = ImGui::GetFontSize();
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float top = ImGui::GetFrameHeight() + em / 2;
    ImGui::SetNextWindowPos({screen.x - em / 2, top}, ImGuiCond_Always, {1, 0});
    ImGui::SetNextWindowSizeConstraints({22 * em, 0}, {22 * em, std::max(screen.y - top - 4 * em, em)});
    bool stays = true;
    const std::string title =
        is_object ? fmt::format("{} {}", title_of(selected.list->item_name), selected.item) : title_of(section);
    if (ImGui::Begin(
            (title + "###selection").c_str(), &stays,
            ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing)) {
        for (const auto& [name, tool] :
             {std::pair{"Move", Tool::move}, {"Turn", Tool::turn}, {"Resize", Tool::resize}}) {
            if (!selected.has_place()) break;
            if (ImGui::RadioButton(name, editor.tool == tool)) editor.tool = tool;
            ImGui::SameLine();
        }
        const bool copies = is_object && ImGui::Button("Copy");
        if (is_object) ImGui::SameLine();
        const bool removes = is_object && ImGui::Button("Delete");
        draw_values_of(editor, browser,
                       is_object ? section_slots(selected.list->key, selected.item) : section_slots(section));
        if (copies) copy_selected(editor);
        if (removes) remove_selected(editor);
    }
    ImGui::End();
    if (!stays) editor.selection = {};
}

}  // namespace virga
