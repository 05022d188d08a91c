#include "app/ui/pages/properties.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/editor/actions/imports.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/assets/height_map.hpp"
#include "render/assets/height_map_report.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

bool choose_file(Workspace& work, const Slot& slot, const std::string& file) {
    slot.key() == "camera.file" ? use_camera_file(work.editor, file, work.renderer) : set_file(work.editor, slot, file);
    return true;
}

void draw_height_map_facts(Editor& editor) {
    const Terrain& terrain = editor.now().terrain;
    ImGui::PushTextWrapPos();
    ImGui::TextDisabled("%s", describe_height_map(editor.land()).c_str());
    for (const std::string& warning : height_map_warnings(editor.land()))
        ImGui::TextColored(ImColor(color::error), "%s", warning.substr(terrain.heightmap.size() + 2).c_str());
    ImGui::PopTextWrapPos();
    if (!editor.assets().heights->survey.place) return;
    if (ImGui::Button("Use its place for the sun")) use_height_maps_place(editor);
    tooltip("The sun then follows a date and an hour at the map's latitude and longitude");
}

void draw_property(Workspace& work, const Slot& slot) {
    Editor& editor = work.editor;
    draw_slot(editor, slot);
    if (slot.parameter->info.file == nullptr) return;
    ImGui::PushID(slot.key().c_str());
    ImGui::BeginDisabled(!slot.parameter->applies(editor.scene(), slot.item));
    ImGui::SameLine(0, 0);
    if (bare_icon_button("choose", icon::folder, color::text)) {
        work.files.browser().ask(
            {"Use", "a file", false, *slot.parameter->info.file, "",
             [&work, slot](const std::filesystem::path& path) { return choose_file(work, slot, path.string()); }});
    }
    tooltip("Choose a file");
    ImGui::EndDisabled();
    ImGui::PopID();
}

void draw_groups(Workspace& work, const PanelLayout& panel, std::size_t item) {
    ImGui::PushID(panel.id);
    for (const RowGroup& group : panel.groups) {
        ImGui::PushStyleColor(ImGuiCol_Header, color::field);
        const bool is_open = *group.title == 0 || ImGui::CollapsingHeader(group.title);
        ImGui::PopStyleColor();
        if (!is_open) continue;
        for (const RowLayout& row : group.rows) draw_property(work, panel.slot(row, item));
    }
    ImGui::PopID();
}

void draw_selection(Workspace& work) {
    Editor& editor = work.editor;
    const SceneObject object = editor.selection.object;
    const bool is_object = object.exists(editor.scene());
    const PanelLayout* const panel = find_panel(is_object ? object.list->key : editor.selection.section);
    if (panel == nullptr)
        return ImGui::TextWrapped("Click a cloud or an object in the picture, or anything above, to see its values.");
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(editor.selection.title(editor.scene()).c_str());
    if (is_object) {
        ImGui::SameLine(ImGui::GetContentRegionAvail().x - 3.7F * em());
        if (icon_button(icon::copy, "Duplicate (Ctrl+D)")) return copy_selected(editor);
        ImGui::SameLine();
        if (icon_button(icon::remove, "Delete")) return remove_selected(editor);
    }
    ImGui::BeginChild("values", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    if (panel->id == std::string_view("terrain") && editor.assets().heights) draw_height_map_facts(editor);
    draw_groups(work, *panel, is_object ? object.item : 0);
    ImGui::EndChild();
}

}  // namespace

void Properties::draw(Workspace& work) {
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##search", "Search every value", &search_);
    search_.empty() ? draw_selection(work) : draw_found(work);
}

void Properties::draw_found(Workspace& work) const {
    // A scene may have a thousand lamps.
    constexpr std::size_t most_items = 8;
    const Scene scene = work.editor.scene();
    const auto matches = [&](const Slot& slot) {
        const std::string words =
            fmt::format("{} {} {}", slot.key(), row_of(*slot.parameter).label, slot.parameter->info.help);
        return slot.item < most_items && panel_of(*slot.parameter).id != std::string_view("output") &&
               lower_case(words).find(lower_case(search_)) != std::string::npos;
    };
    std::vector<Slot> slots;
    std::ranges::copy_if(all_slots(scene), std::back_inserter(slots), matches);
    std::ranges::stable_sort(slots, {},
                             [](const Slot& slot) { return std::pair(&panel_of(*slot.parameter), slot.item); });
    ImGui::BeginChild("found", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    if (slots.empty()) ImGui::TextDisabled("No value has that in its name or its help.");
    Selection owner;
    for (const Slot& slot : slots) {
        if (std::exchange(owner, owner_of(slot)) != owner_of(slot)) heading(owner.title(scene).c_str());
        draw_property(work, slot);
    }
    ImGui::EndChild();
}

}  // namespace virga
