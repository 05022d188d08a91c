#include "app/ui/widgets/parameter_widgets.hpp"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "app/editor/actions/framing.hpp"
#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/key_edits.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "app/editor/actions/sun_edits.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {
namespace {

bool is_slot(const Slot& slot, std::string_view key) {
    return slot.parameter->key() == key;
}

NumberStyle style_of(const Scene& scene, const Slot& slot, float value) {
    const ParameterInfo& info = slot.parameter->info;
    const Value& usual = slot.parameter->default_value;
    NumberStyle style{.bar = row_of(*slot.parameter).slider,
                      .unit = info.unit,
                      .is_logarithmic = info.style == Style::logarithmic,
                      .is_whole = std::holds_alternative<int>(usual) || std::holds_alternative<glm::ivec2>(usual),
                      .limits = {info.min, info.max}};
    const bool is_vector = components(usual).size() > 1;
    if (info.style == Style::unbounded || (info.period > 0 && is_vector)) {
        // A length moves by a share of its distance from the camera, or of itself.
        constexpr float share_per_em = 0.02F;
        const SceneObject owner = owner_of(slot).object;
        const float scale = owner.has_place() ? glm::distance(owner.position(scene), scene.camera.position) : 2000;
        style.per_em = info.unit == "m"  ? std::max(share_per_em * scale, 0.05F)
                       : info.period > 0 ? 5
                       : style.is_whole  ? 1
                                         : 0.1F;
    } else if (info.period > 0) {
        // The bar spans the turn that the value is in. A typed value may be in any.
        style.bar = info.period * (std::floor(value / info.period) + glm::vec2(0, 0.9995F));
    } else if (style.bar == glm::vec2(0)) {
        style.bar = {style.is_logarithmic && info.min == 0 ? 1e-3F * info.max : info.min, info.max};
    }
    return style;
}

NumberStyle lens_style(glm::ivec2 size) {
    const ParameterInfo& fov = find_slot(Scene{}, "camera.fov").parameter->info;
    return {.bar = {10, 300},
            .unit = "mm",
            .is_logarithmic = true,
            .limits = {lens_mm(fov.max, size), lens_mm(fov.min, size)}};
}

void explain(const Slot& slot) {
    tooltip(std::string(slot.parameter->info.help), fmt::format("{}: {}", slot.key(), slot.parameter->accepted()));
}

void draw_time_of_day(Editor& editor, const Slot& slot) {
    const float hour = time_of_day(editor.now().sun);
    NumberStyle style = style_of(editor.now(), slot, hour);
    style.text = shown_value(editor.now(), slot, hour);
    if (const auto chosen = accepted_number(editor.notices, number_field("hour", hour, style), style))
        set_time_of_day(editor, *chosen);
    tooltip("Moves the sun along its path for the scene's place and date. You can also drag the sun in the picture.",
            slot.key());
}

void draw_cloud_type(Editor& editor, const Slot& slot) {
    const std::vector<TypeTraits> types = natural_cloud_types();
    std::vector<std::string> names;
    names.reserve(types.size() + 1);
    for (const TypeTraits& type : types) names.push_back(title_of(type.name));
    names.emplace_back("Uniform");
    const std::optional<std::size_t> chosen =
        choice_box("type", title_of(std::get<std::string>(slot.get(editor.now()))), names);
    tooltip("Also sets the height, thickness, density and lifetime that are usual for the type.", slot.key());
    if (chosen && *chosen < types.size()) set_cloud_type(editor, slot.item, types.at(*chosen));
    if (chosen == types.size()) editor.set(slot.key(), "uniform");
}

void draw_clip(Editor& editor, const Slot& slot) {
    const Model& model = editor.now().models.at(slot.item);
    const auto data = editor.assets().data_of(model);
    std::vector<std::string> names;
    if (data) std::ranges::transform(data->rig.clips, std::back_inserter(names), &ModelRig::Clip::name);
    const std::string first = names.empty() ? "None" : names.front();
    names.emplace_back("All together");
    const auto chosen = choice_box("clip",
                                   model.clip == all_clips ? names.back()
                                   : model.clip.empty()    ? first
                                                           : model.clip,
                                   names);
    explain(slot);
    if (chosen) editor.set(slot.key(), *chosen + 1 == names.size() ? std::string(all_clips) : names[*chosen]);
}

std::optional<Value> text_widget(const ParameterInfo& info, std::string text) {
    if (!info.choices.empty()) {
        std::vector<std::string> titles;
        std::ranges::transform(info.choices, std::back_inserter(titles), title_of);
        const std::optional<std::size_t> chosen = choice_box("choice", title_of(text), titles);
        return chosen ? std::optional<Value>(std::string(info.choices[*chosen])) : std::nullopt;
    }
    // Half a date or a path is no value, so the text is kept here until it is finished.
    std::string& typed = Input::now().unfinished_text;
    if (ImGui::InputText("##text", &text)) typed = text;
    return ImGui::IsItemDeactivatedAfterEdit() ? std::optional<Value>(typed) : std::nullopt;
}

std::optional<Value> color_widget(glm::vec3 shade) {
    // The values are linear, and the swatch and its picker are for the eye.
    constexpr float display_gamma = 2.2F;
    glm::vec3 seen = glm::pow(shade, glm::vec3(1 / display_gamma));
    if (ImGui::ColorButton("##swatch", {seen.r, seen.g, seen.b, 1}, ImGuiColorEditFlags_NoTooltip,
                           {ImGui::CalcItemWidth(), 0}))
        ImGui::OpenPopup("picker");
    if (!ImGui::BeginPopup("picker")) return std::nullopt;
    const bool changed = ImGui::ColorPicker3("##picker", &seen.x, ImGuiColorEditFlags_NoSidePreview);
    ImGui::EndPopup();
    return changed ? std::optional<Value>(glm::pow(glm::clamp(seen, 0.0F, 1.0F), glm::vec3(display_gamma)))
                   : std::nullopt;
}

/// Of a vector, one axis.
std::optional<Value> number_widget(const Scene& scene, const Slot& slot, std::size_t axis) {
    std::vector<float> numbers = components(slot.get(scene));
    NumberStyle style = style_of(scene, slot, numbers[axis]);
    if (numbers.size() > 1) style.name = row_of(*slot.parameter).axes.at(axis);
    std::optional<Value> given = number_field(style.name, numbers[axis], style);
    if (!given || numbers.size() == 1 || components(*given).empty()) return given;
    numbers[axis] = components(*given).front();
    return numbers.size() == 2 ? Value(glm::vec2(numbers[0], numbers[1]))
                               : Value(glm::vec3(numbers[0], numbers[1], numbers[2]));
}

std::optional<Value> plain_widget(const Scene& scene, const Slot& slot, std::size_t axis) {
    Value value = slot.get(scene);
    if (auto* flag = std::get_if<bool>(&value))
        return ImGui::Checkbox("##flag", flag) ? std::optional(value) : std::nullopt;
    if (const auto* text = std::get_if<std::string>(&value)) return text_widget(slot.parameter->info, *text);
    return slot.parameter->info.style == Style::color ? color_widget(std::get<glm::vec3>(value))
                                                      : number_widget(scene, slot, axis);
}

void draw_widget(Editor& editor, const Slot& slot, std::size_t axis) {
    if (is_slot(slot, "sun.hour")) return draw_time_of_day(editor, slot);
    if (is_slot(slot, "camera.fov")) return draw_lens(editor, "");
    if (is_slot(slot, "clouds.layers.N.type")) return draw_cloud_type(editor, slot);
    if (is_slot(slot, "models.N.clip")) return draw_clip(editor, slot);
    const std::optional<Value> changed = plain_widget(editor.now(), slot, axis);
    explain(slot);
    if (!changed) return;
    if (is_slot(slot, "fog.mean_free_path")) editor.set("fog.enabled", true);
    if (is_slot(slot, "lightning.rate")) aim_idle_lightning(editor);
    if (slot.parameter->info.file != nullptr) {
        set_file(editor, slot, std::get<std::string>(*changed));
    } else {
        editor.set(slot.key(), *changed);
    }
}

void draw_reset(Editor& editor, const Slot& slot) {
    const Parameter& parameter = *slot.parameter;
    const bool existed =
        !parameter.in_list || slot.item < find_list(parameter.section)->size(editor.document().original());
    const Value original = existed ? slot.get(editor.document().original()) : parameter.default_value;
    const bool is_changed = existed && !editor.is_keyed(slot.key()) && original != slot.get(editor.scene());
    ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - 2.2F * em(), 0);
    if (bare_icon_button("reset", is_changed ? icon::dot : Icon{}, color::dim_text) && is_changed)
        editor.set(slot.key(), original);
    if (is_changed) tooltip("Changed. Click to reset it to " + shown_value(editor.scene(), slot, original));
}

void draw_key(Editor& editor, const Slot& slot) {
    const bool is_hour = is_slot(slot, "sun.hour");
    const std::vector<std::string> keys = is_hour ? time_of_day_keys(editor) : std::vector{slot.key()};
    std::set<KeyRef> here;
    bool is_keyed = false;
    bool is_changed = false;
    for (const std::string& key : keys) {
        if (const std::optional<KeyRef> own = editor.key_here(key)) here.insert(*own);
        is_keyed = is_keyed || editor.is_keyed(key);
        is_changed = is_changed || editor.unkeyed().contains(key);
    }
    const bool removes = !here.empty() && !is_changed;
    ImGui::SameLine(0, 0);
    const bool is_pressed = bare_icon_button("key", removes || is_changed ? icon::key : icon::no_key,
                                             is_changed ? color::recording
                                             : is_keyed ? color::key
                                                        : color::dim_text);
    tooltip(removes ? "It has a key at this frame. Click to remove that." : "Key this value at the present frame.");
    if (!is_pressed) return;
    if (removes) return remove_keys(editor, here);
    is_hour ? key_time_of_day(editor) : static_cast<void>(editor.add_keys(keys));
}

}  // namespace

void draw_slot(Editor& editor, const Slot& slot) {
    const Parameter& parameter = *slot.parameter;
    const RowLayout& row = row_of(parameter);
    ImGui::PushID(slot.key().c_str());
    ImGui::BeginDisabled(!parameter.applies(editor.scene(), slot.item) && !is_slot(slot, "sun.hour"));
    label_row(row.label);
    draw_widget(editor, slot, 0);
    draw_reset(editor, slot);
    if (can_be_keyed(parameter)) draw_key(editor, slot);
    for (std::size_t axis = 1; axis < row.axes.size() && row.axes.at(axis) != nullptr; ++axis) {
        ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 0.75F * ImGui::GetStyle().ItemSpacing.y);
        label_row("");
        draw_widget(editor, slot, axis);
    }
    ImGui::EndDisabled();
    ImGui::PopID();
}

std::string shown_value(const Scene& scene, const Slot& slot, const Value& value) {
    const std::vector<float> numbers = components(value);
    if (numbers.empty()) return format_value(value);
    if (is_slot(slot, "camera.fov"))
        return lens_style(scene.output.size).format(lens_mm(numbers[0], scene.output.size));
    if (is_slot(slot, "sun.hour")) {
        const float days = std::floor(numbers[0] / 24);
        return clock_face(numbers[0]) + (days == 0 ? "" : fmt::format(", day {:+}", days));
    }
    std::string text;
    for (const float number : numbers)
        text += (text.empty() ? "" : ", ") + style_of(scene, slot, number).format(number);
    return text;
}

std::string clock_face(float hour) {
    constexpr int minutes_a_day = 24 * 60;
    const int minutes = static_cast<int>(std::lround(glm::mod(hour, 24.0F) * 60)) % minutes_a_day;
    return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

void draw_lens(Editor& editor, const char* name) {
    const glm::ivec2 size = editor.scene().output.size;
    const float fov = editor.now().camera.fov;
    NumberStyle style = lens_style(size);
    style.name = name;
    if (const auto mm = accepted_number(editor.notices, number_field("lens", lens_mm(fov, size), style), style))
        editor.set("camera.fov", fov_of_lens(*mm, size));
    tooltip("The focal length on a full-frame camera, whose longer side is 36 mm.",
            fmt::format("camera.fov: {:.1f} degrees from top to bottom", fov));
}

void draw_new_layer_items(Editor& editor) {
    for (const TypeTraits& type : natural_cloud_types()) {
        if (ImGui::MenuItem(title_of(type.name).c_str(), fmt::format("{} m", type.usual.base).c_str()))
            add_layer(editor, type);
    }
}

}  // namespace virga
