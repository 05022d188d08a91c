#include "app/ui/widgets/parameter_widgets.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <glm/common.hpp>

#include "app/ui/widgets/keyboard.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga {
namespace {

constexpr ImU32 changed_color = IM_COL32(255, 180, 70, 255);

/// A printf format with about three digits that matter, and the unit.
std::string number_format(const ParameterInfo& info, float value) {
    if (info.style == Style::unbounded && info.unit == "m") return std::abs(value) < 1e5F ? "%.5g m" : "%.0f m";
    const float scale =
        info.style == Style::logarithmic ? std::abs(value) : (info.period > 0 ? info.period : info.max) / 3;
    const int decimals = scale > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(scale))), 0, 6) : 0;
    return fmt::format("%.{}f {}", info.unit == "deg" ? 1 : decimals, info.unit);
}

ImGuiSliderFlags slider_flags(const ParameterInfo& info) {
    return ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat | ImGuiSliderFlags_NoInput |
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
            return ImGui::SliderInt(label, &whole, least, most, fmt::format("%d {}", info.unit).c_str(),
                                    slider_flags(info));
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
        if (info.period > 0) {
            // The slider spans the turn that the value is in. A typed value may be in any.
            const float least = count == 1 ? info.period * std::floor(*first / info.period) : -info.period;
            const float most = count == 1 ? least + info.period - 0.01F : info.period;
            return ImGui::SliderScalarN(label, ImGuiDataType_Float, first, count, &least, &most, format.c_str(),
                                        ImGuiSliderFlags_NoRoundToFormat | ImGuiSliderFlags_NoInput);
        }
        if (info.style == Style::unbounded) {
            const float speed = info.unit == "m" ? 1 : 0.2F;
            return ImGui::DragScalarN(label, ImGuiDataType_Float, first, count, speed, &info.min, &info.max,
                                      format.c_str(), slider_flags(info));
        }
        if (info.style != Style::logarithmic) {
            return ImGui::SliderScalarN(label, ImGuiDataType_Float, first, count, &info.min, &info.max, format.c_str(),
                                        slider_flags(info));
        }
        // A logarithmic slider cannot reach zero, so its lower end stands for that.
        const float least = std::max(info.min, info.unit == "1/m" ? 1e-5F : info.max * (info.max > 1 ? 1e-3F : 1e-5F));
        const std::string steady = fmt::format("%.{}g {}", *first < 1000 ? 3 : 8, info.unit);
        const bool changed =
            ImGui::SliderScalarN(label, ImGuiDataType_Float, first, count, info.min > 0 ? &info.min : &least, &info.max,
                                 steady.c_str(), slider_flags(info) & ~ImGuiSliderFlags_AlwaysClamp);
        if (changed && *first >= 1000) *first = std::round(*first);
        *first = changed && *first == least && info.min == 0 ? 0 : std::clamp(*first, info.min, info.max);
        return changed;
    }
};

/// Ctrl and a click turn a slider into a field. ImGui's own field would read 6:45 as 6.
bool is_typed_into(const Slot& slot, const Value& value) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const bool is_hovered =
        ImGui::IsWindowHovered() &&
        ImGui::IsMouseHoveringRect(corner, {corner.x + ImGui::CalcItemWidth(), corner.y + ImGui::GetFrameHeight()});
    const bool is_numeric = !std::holds_alternative<bool>(value) && !std::holds_alternative<std::string>(value);
    if (is_numeric && is_hovered && ImGui::GetIO().KeyCtrl && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        std::string text = format_value(value);
        std::erase_if(text, [](char c) { return c == '[' || c == ']'; });
        Keyboard::now().typing = {ImGui::GetID("typed"), text, slot.key()};
    }
    return Keyboard::now().typing.field == ImGui::GetID("typed") && Keyboard::now().typing.key == slot.key();
}

bool draw_typing(const Slot& slot, Value& value) {
    ImGui::InputText("##typed", &Keyboard::now().typing.text, ImGuiInputTextFlags_AutoSelectAll);
    if (!ImGui::IsItemDeactivated()) return false;
    const std::string text = std::exchange(Keyboard::now().typing, {}).text;
    const Value before = value;
    // Text that is no value is refused, with what would do.
    value = typed_value(text, value, slot.parameter->info.unit).value_or(text);
    return value != before;
}

/// A small square button for the caller to draw in. Gives its centre.
bool icon_button(const char* id, ImVec2& centre) {
    ImGui::SameLine(0, 0);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size(1.1F * ImGui::GetFontSize(), ImGui::GetFrameHeight());
    centre = {corner.x + size.x / 2, corner.y + size.y / 2};
    return ImGui::InvisibleButton(id, size);
}

void draw_reset(Editor& editor, const Slot& slot) {
    const Parameter& parameter = *slot.parameter;
    const bool existed =
        !parameter.in_list || slot.item < find_list(parameter.section)->size(editor.document.original());
    const Value original = existed ? slot.get(editor.document.original()) : parameter.default_value;
    ImVec2 centre;
    const bool pressed = icon_button("reset", centre);
    if (original == slot.get(editor.scene())) return;
    ImGui::GetWindowDrawList()->AddCircleFilled(centre, ImGui::GetFontSize() * (ImGui::IsItemHovered() ? 0.3F : 0.2F),
                                                changed_color);
    tooltip("Changed. Click to reset it to " + format_value(original));
    if (pressed) editor.set(slot.key(), original);
}

void draw_key(Editor& editor, const Slot& slot) {
    if (!can_be_keyed(*slot.parameter)) return;
    ImVec2 centre;
    if (icon_button("key", centre)) editor.add_key(slot.key());
    const float radius = 0.3F * ImGui::GetFontSize();
    if (editor.is_keyed(slot.key())) {
        ImGui::GetWindowDrawList()->AddNgonFilled(centre, radius, changed_color, 4);
    } else {
        ImGui::GetWindowDrawList()->AddNgon(
            centre, radius, ImGui::GetColorU32(ImGui::IsItemHovered() ? ImGuiCol_Text : ImGuiCol_TextDisabled), 4);
    }
    tooltip("Key this value at the present time.");
}

std::vector<Slot> matching_slots(const std::string& section, std::size_t item, const std::string& search) {
    std::vector<Slot> slots = section_slots(section, item);
    std::erase_if(slots, [&](const Slot& slot) {
        const std::string words =
            fmt::format("{} {} {}", slot.key(), title_of(slot.parameter->name), slot.parameter->info.help);
        // The clock is the timeline's business.
        return slot.key() == "time" || lower_case(words).find(lower_case(search)) == std::string::npos;
    });
    return slots;
}

void draw_list(Editor& editor, const ParameterList& list, const std::string& search) {
    for (std::size_t item = 0; item < list.size(editor.scene()); ++item) {
        const std::string title = fmt::format("{} {}", list.item_name, item);
        if (!ImGui::TreeNodeEx(title_of(title).c_str(),
                               (item == 0 ? ImGuiTreeNodeFlags_DefaultOpen : 0) | ImGuiTreeNodeFlags_SpanAvailWidth))
            continue;
        for (const Slot& slot : matching_slots(list.key, item, search)) draw_slot(editor, slot);
        if (ImGui::Button(("Remove " + title).c_str()))
            editor.edit([&](Scene& scene) { remove_item(scene, list, item); });
        ImGui::TreePop();
    }
    const std::size_t size = list.size(editor.scene());
    ImGui::BeginDisabled(size == list.limit);
    if (ImGui::Button(fmt::format("Add a {}", list.item_name).c_str()))
        editor.edit([&](Scene& scene) { list.resize(scene, size + 1); });
    ImGui::EndDisabled();
    tooltip(fmt::format("A scene holds up to {}.", list.limit));
}

}  // namespace

void label_row(const std::string& label) {
    const float em = ImGui::GetFontSize();
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(label.c_str());
    ImGui::SameLine(
        std::max(0.36F * ImGui::GetWindowWidth(), ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x + em / 3));
    ImGui::SetNextItemWidth(-2.2F * em);
}

bool edit_by_typing_or(const Slot& slot, Value& value, const std::function<bool()>& widget) {
    return is_typed_into(slot, value) ? draw_typing(slot, value) : widget();
}

void draw_slot(Editor& editor, const Slot& slot, const std::string& label) {
    const Parameter& parameter = *slot.parameter;
    if (!parameter.applies(editor.scene(), slot.item)) return;
    ImGui::PushID(slot.key().c_str());
    Value value = slot.get(editor.now());
    label_row(label.empty() ? title_of(parameter.name) : label);
    const bool changed = edit_by_typing_or(slot, value, [&] {
        return std::visit(Widget{"##value", parameter.info}, value);
    });
    tooltip(fmt::format("{}\n\n{}: {}", parameter.info.help, slot.key(), parameter.accepted()));
    if (changed) editor.set(slot.key(), value);
    draw_reset(editor, slot);
    draw_key(editor, slot);
    ImGui::PopID();
}

void draw_section(Editor& editor, const std::string& section, const std::string& search) {
    const std::vector<Slot> slots = matching_slots(section, 0, search);
    if (slots.empty()) return;
    ImGui::PushID(section.c_str());
    ImGui::PushID(search.empty() ? "all" : "found");
    const std::size_t dot = section.find('.');
    std::string title = section.empty() ? "Animation" : title_of(section.substr(0, dot));
    if (dot != std::string::npos) title += ": " + lower_case(title_of(section));
    if (ImGui::CollapsingHeader(title.c_str(), search.empty() ? 0 : ImGuiTreeNodeFlags_DefaultOpen)) {
        if (const ParameterList* list = find_list(section)) {
            draw_list(editor, *list, search);
        } else {
            for (const Slot& slot : slots) draw_slot(editor, slot);
        }
    }
    ImGui::PopID();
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
