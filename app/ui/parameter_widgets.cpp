#include "app/ui/parameter_widgets.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <glm/common.hpp>

#include "app/files/scene_reader.hpp"

namespace virga {
namespace {

std::string label_of(const Parameter& parameter) {
    std::string label = parameter.name;
    std::ranges::replace(label, '_', ' ');
    return label;
}

/// A printf format with about three digits that matter, and the unit.
std::string number_format(const ParameterInfo& info, float value) {
    const float scale = info.style == Style::logarithmic ? std::abs(value) : info.max / 3;
    const int decimals = scale > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(scale))), 0, 6) : 0;
    return fmt::format("%.{}f {}", info.unit == "deg" ? 1 : decimals, info.unit);
}

ImGuiSliderFlags slider_flags(const ParameterInfo& info) {
    return ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat |
           (info.style == Style::logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
}

/// Each call draws the widget for one type, and says whether it changed the value.
struct Widget {
    const char* label;
    const ParameterInfo& info;

    bool operator()(bool& flag) const { return ImGui::Checkbox(label, &flag); }
    bool operator()(float& number) const { return numbers(&number, 1); }
    bool operator()(glm::vec2& pair) const { return numbers(&pair.x, 2); }

    bool operator()(glm::vec3& triple) const {
        if (info.style != Style::color) return numbers(&triple.x, 3);
        const bool changed = ImGui::ColorEdit3(label, &triple.x, ImGuiColorEditFlags_Float);
        triple = glm::clamp(triple, info.min, info.max);
        return changed;
    }

    bool operator()(int& whole) const {
        const auto least = static_cast<int>(info.min);
        const auto most = static_cast<int>(info.max);
        if (info.style != Style::unbounded) {
            return ImGui::SliderInt(label, &whole, least, most, fmt::format("%d {}", info.unit).c_str(), slider_flags(info));
        }
        const bool changed = ImGui::InputInt(label, &whole);
        whole = std::clamp(whole, least, most);
        return changed;
    }

    bool operator()(std::string& text) const {
        if (info.choices.empty()) return ImGui::InputText(label, &text, ImGuiInputTextFlags_EnterReturnsTrue);
        if (!ImGui::BeginCombo(label, text.c_str())) return false;
        const std::string before = text;
        for (const std::string_view choice : info.choices) {
            if (ImGui::Selectable(std::string(choice).c_str(), choice == before)) text = choice;
        }
        ImGui::EndCombo();
        return text != before;
    }

    bool numbers(float* first, int count) const {
        const std::string format = number_format(info, *first);
        if (info.style == Style::unbounded) {
            const float speed = info.unit == "m" ? 1 : 0.2F;
            return ImGui::DragScalarN(label, ImGuiDataType_Float, first, count, speed, &info.min, &info.max, format.c_str(), slider_flags(info));
        }
        if (info.style != Style::logarithmic) {
            return ImGui::SliderScalarN(label, ImGuiDataType_Float, first, count, &info.min, &info.max, format.c_str(), slider_flags(info));
        }
        // ImGui takes a logarithmic slider's lower end from the format's precision, which here changes with the value.
        const float least = std::max(info.min, info.max * (info.max > 1 ? 1e-3F : 1e-5F));
        const std::string steady = fmt::format("%.5g {}", info.unit);
        const bool changed = ImGui::SliderScalarN(label, ImGuiDataType_Float, first, count, info.min > 0 ? &info.min : &least, &info.max,
                                                  steady.c_str(), slider_flags(info) & ~ImGuiSliderFlags_AlwaysClamp);
        *first = changed && *first == least && info.min == 0 ? 0 : std::clamp(*first, info.min, info.max);
        return changed;
    }
};

void draw_slot(Workspace& workspace, const Slot& slot) {
    const Parameter& parameter = *slot.parameter;
    if (!parameter.applies(workspace.scene, slot.item)) return;
    const bool keyed = workspace.is_keyed(slot.key());
    Value value = keyed ? slot.get(scene_at(workspace.scene, workspace.drift.time)) : slot.get(workspace.scene);

    ImGui::BeginDisabled(keyed);
    const bool changed = std::visit(Widget{label_of(parameter).c_str(), parameter.info}, value);
    ImGui::EndDisabled();
    tooltip(fmt::format("{}\n\n{}: {}{}", parameter.info.help, slot.key(), parameter.accepted(),
                        keyed ? "\nThe scene's keyframes set this value." : ""));
    if (changed) workspace.edit([&](Scene& scene) { set_value(scene, slot, value); });
}

void draw_list(Workspace& workspace, const ParameterList& list) {
    for (std::size_t item = 0; item < list.size(workspace.scene); ++item) {
        const std::string title = fmt::format("{} {}", list.item_name, item);
        if (!ImGui::TreeNodeEx(title.c_str(), (item == 0 ? ImGuiTreeNodeFlags_DefaultOpen : 0) | ImGuiTreeNodeFlags_SpanAvailWidth)) continue;
        for (const Slot& slot : section_slots(list.key, item)) draw_slot(workspace, slot);
        if (ImGui::Button(("Remove " + title).c_str())) workspace.edit([&](Scene& scene) { remove_item(scene, list, item); });
        ImGui::TreePop();
    }
    const std::size_t size = list.size(workspace.scene);
    ImGui::BeginDisabled(size == list.limit);
    if (ImGui::Button(fmt::format("Add a {}", list.item_name).c_str())) {
        workspace.edit([&](Scene& scene) { list.resize(scene, size + 1); });
    }
    ImGui::EndDisabled();
    tooltip(fmt::format("A scene holds up to {}.", list.limit));
}

}  // namespace

void draw_section(Workspace& workspace, const std::string& section) {
    ImGui::PushID(section.c_str());
    if (const ParameterList* list = find_list(section)) {
        draw_list(workspace, *list);
    } else {
        for (const Slot& slot : section_slots(section)) draw_slot(workspace, slot);
    }
    ImGui::PopID();
}

void tooltip(const std::string& text) {
    if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ImGui::GetFontSize() * 28);
    ImGui::TextUnformatted(text.c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

}  // namespace virga
