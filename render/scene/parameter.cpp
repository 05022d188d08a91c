#include "render/scene/parameter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <numeric>
#include <utility>

#include <unordered_map>
#include "render/base/input_error.hpp"
#include "render/scene/celestial.hpp"

namespace virga {
namespace {

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            result += {'\\', c};
        } else if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F) {
            result += fmt::format("\\u{:04X}", static_cast<int>(c));
        } else {
            result += c;
        }
    }
    return result + '"';
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 0; j < b.size(); ++j) {
            const std::size_t best = std::min({row[j] + 1, row[j + 1] + 1, diagonal + (letter == b[j] ? 0U : 1U)});
            diagonal = std::exchange(row[j + 1], best);
        }
    }
    return row.back();
}

/// The N of a key such as "clouds.layers.N.base", or 0 where it has none.
std::size_t item_in(std::string_view key) {
    for (const ParameterList& list : parameter_table().lists) {
        if (!key.starts_with(list.key + '.')) continue;
        std::size_t item = 0;
        std::from_chars(key.data() + list.key.size() + 1, key.data() + key.size(), item);
        return item;
    }
    return 0;
}

std::size_t item_count(const Scene& scene, const Parameter& parameter) {
    return parameter.in_list ? find_list(parameter.section)->size(scene) : 1;
}

bool same_strokes(const Scene& a, const Scene& b) {
    return std::ranges::equal(a.clouds.placed, b.clouds.placed, {}, &PlacedCloud::strokes, &PlacedCloud::strokes);
}

/// The same lengths of lists, and the same paintings.
bool same_structure(const Scene& a, const Scene& b) {
    return std::ranges::all_of(parameter_table().lists,
                               [&](const ParameterList& list) { return list.size(a) == list.size(b); }) &&
           std::ranges::equal(a.clouds.layers, b.clouds.layers, {}, &CloudLayer::painting, &CloudLayer::painting);
}

/// By its key, with N for an item's number.
const Parameter* parameter_named(const std::string& key) {
    static const auto by_key = [] {
        std::unordered_map<std::string, const Parameter*> all;
        for (const Parameter& parameter : parameter_table().parameters) all[parameter.key()] = &parameter;
        return all;
    }();
    const auto found = by_key.find(key);
    return found == by_key.end() ? nullptr : found->second;
}

bool fits(const Parameter& parameter, const Value& value) {
    const ParameterInfo& info = parameter.info;
    if (value.index() != parameter.default_value.index()) return false;
    if (const auto* text = std::get_if<std::string>(&value)) {
        if (info.style == Style::date) return parse_date(*text).has_value();
        return info.choices.empty() || std::ranges::find(info.choices, *text) != info.choices.end();
    }
    return std::ranges::all_of(components(value), [&](float x) { return x >= info.min && x <= info.max; });
}

/// The size of a change as a share of the parameter's range; 1 for anything that cannot change gradually.
float relative_change(const ParameterInfo& info, const Value& before, const Value& after) {
    if (before == after) return 0;
    const std::vector<float> from = components(before);
    const std::vector<float> to = components(after);
    if (from.empty() || std::holds_alternative<int>(before)) return 1;

    constexpr float large_move_m = 2000;
    float change = 0;
    for (std::size_t i = 0; i < from.size(); ++i) {
        const float span = info.style == Style::logarithmic
                               ? 4 * std::max(from[i], to[i])
                               : std::min(info.max - info.min, info.period > 0 ? 2 * info.period : large_move_m);
        if (from[i] != to[i]) change = std::max(change, std::abs(to[i] - from[i]) / span);
    }
    return change;
}

}  // namespace

std::vector<float> components(const Value& value) {
    if (const auto* whole = std::get_if<int>(&value)) return {static_cast<float>(*whole)};
    if (const auto* number = std::get_if<float>(&value)) return {*number};
    if (const auto* pair = std::get_if<glm::ivec2>(&value)) return components(glm::vec2(*pair));
    if (const auto* pair = std::get_if<glm::vec2>(&value)) return {pair->x, pair->y};
    if (const auto* triple = std::get_if<glm::vec3>(&value)) return {triple->x, triple->y, triple->z};
    return {};
}

std::string Parameter::key(std::string_view item) const {
    if (in_list) return fmt::format("{}.{}.{}", section, item, name);
    return section.empty() ? name : section + '.' + name;
}

std::string Parameter::accepted() const {
    if (!info.choices.empty()) return fmt::format("one of {}", fmt::join(info.choices, ", "));
    if (info.style == Style::date) return "a date such as 2025-06-21";
    if (info.file != nullptr) return "a file's path";
    if (std::holds_alternative<std::string>(default_value)) return "text";
    if (std::holds_alternative<bool>(default_value)) return "true or false";

    const std::size_t count = components(default_value).size();
    const bool is_whole =
        std::holds_alternative<int>(default_value) || std::holds_alternative<glm::ivec2>(default_value);
    const char* const kind = is_whole ? "whole number" : "number";
    return fmt::format("{} from {} to {}", count == 1 ? fmt::format("a {}", kind) : fmt::format("{} {}s", count, kind),
                       info.min, info.max);
}

const ParameterList* find_list(std::string_view key) {
    const auto& lists = parameter_table().lists;
    const auto found = std::ranges::find(lists, key, &ParameterList::key);
    return found == lists.end() ? nullptr : &*found;
}

Value Slot::checked(const Value& value) const {
    Value converted = value;
    if (std::holds_alternative<int>(value) && std::holds_alternative<float>(parameter->default_value)) {
        converted = static_cast<float>(std::get<int>(value));
    }
    if (const auto* pair = std::get_if<glm::vec2>(&value);
        pair != nullptr && std::holds_alternative<glm::ivec2>(parameter->default_value)) {
        if (*pair == glm::clamp(glm::round(*pair), parameter->info.min, parameter->info.max))
            converted = glm::ivec2(*pair);
    }
    if (!fits(*parameter, converted)) {
        throw InputError(fmt::format("{} must be {}, not {}", key(), parameter->accepted(), format_value(value)));
    }
    return converted;
}

Slot find_slot(const Scene& scene, std::string_view key) {
    const std::size_t item = item_in(key);
    std::string general(key);
    if (const std::size_t at = general.find(fmt::format(".{}.", item)); at != std::string::npos)
        general.replace(at + 1, std::to_string(item).size(), 1, 'N');
    const Slot slot{parameter_named(general), item};
    if (slot.parameter == nullptr || slot.key() != key) {
        std::vector<std::string> known;
        for (const Parameter& parameter : parameter_table().parameters) known.push_back(Slot{&parameter, item}.key());
        throw InputError(fmt::format("unknown key '{}'; did you mean '{}'?", key, nearest_word(key, known)));
    }
    if (const ParameterList* list = find_list(slot.parameter->section); list != nullptr && item >= list->size(scene)) {
        throw InputError(fmt::format("{}: {} has no item {} (its length is {}, and items count from 0)", key, list->key,
                                     item, list->size(scene)));
    }
    return slot;
}

std::vector<Slot> file_slots(const Scene& scene) {
    std::vector<Slot> slots;
    for (const Parameter& parameter : parameter_table().parameters) {
        for (std::size_t item = 0; parameter.info.file != nullptr && item < item_count(scene, parameter); ++item) {
            if (!std::get<std::string>(parameter.read(scene, item)).empty()) slots.push_back({&parameter, item});
        }
    }
    return slots;
}

std::vector<Slot> all_slots(const Scene& scene) {
    std::vector<Slot> slots;
    for (const Parameter& parameter : parameter_table().parameters) {
        for (std::size_t item = 0; item < item_count(scene, parameter); ++item) slots.push_back({&parameter, item});
    }
    return slots;
}

std::vector<Slot> section_slots(std::string_view section, std::size_t item) {
    std::vector<Slot> slots;
    for (const Parameter& parameter : parameter_table().parameters) {
        if (parameter.section == section) slots.push_back({&parameter, item});
    }
    return slots;
}

void remove_item(Scene& scene, const ParameterList& list, std::size_t item) {
    const auto item_of = [&](const Track& track) {
        return track.key.starts_with(list.key + '.') ? std::optional(item_in(track.key)) : std::nullopt;
    };
    std::erase_if(scene.tracks, [&](const Track& track) { return item_of(track) == item; });
    for (Track& track : scene.tracks) {
        if (item_of(track) > item) track.key = Slot{find_slot(scene, track.key).parameter, *item_of(track) - 1}.key();
    }
    if (list.key == "clouds.layers") {
        for (PlacedCloud& placed : scene.clouds.placed) placed.layer -= placed.layer > static_cast<int>(item) ? 1 : 0;
    }
    list.erase(scene, item);
}

void copy_item(Scene& scene, const ParameterList& list, std::size_t item) {
    const std::size_t added = list.size(scene);
    if (added == list.limit) throw InputError(fmt::format("the limit on {} is {}", list.key, list.limit));
    list.copy(scene, item);
    for (Track track : std::vector(scene.tracks)) {
        if (!track.key.starts_with(fmt::format("{}.{}.", list.key, item))) continue;
        track.key = Slot{find_slot(scene, track.key).parameter, added}.key();
        scene.tracks.push_back(std::move(track));
    }
}

std::string format_value(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
    if (const auto* whole = std::get_if<int>(&value)) return std::to_string(*whole);
    if (const auto* text = std::get_if<std::string>(&value)) return toml_string(*text);
    if (const auto* number = std::get_if<float>(&value)) return fmt::format("{}", *number);
    return fmt::format("[{}]", fmt::join(components(value), ", "));
}

bool same_values(const Scene& a, const Scene& b) {
    return same_structure(a, b) && same_strokes(a, b) &&
           std::ranges::all_of(all_slots(a), [&](const Slot& slot) { return slot.get(a) == slot.get(b); });
}

float size_of_edit(const Scene& before, const Scene& after, std::optional<std::string_view> section) {
    if (!same_structure(before, after)) return 1;
    // Neither a brush nor a drag that motion vectors follow is a cut, however fast it goes.
    constexpr float dragged = 0.005F;
    constexpr float moved = 0.0008F;  // It is the same cloud, so only the light round it changes.
    constexpr float longest_drag = 0.5F;
    const auto is_followed = [](const Parameter& parameter) {
        return parameter.section == "clouds.placed" && std::holds_alternative<glm::vec3>(parameter.default_value);
    };
    float change = section.value_or("clouds.placed") == "clouds.placed" && !same_strokes(before, after) ? dragged : 0;
    for (const Parameter& parameter : parameter_table().parameters) {
        if (parameter.invalidates == Invalidates::nothing || parameter.section != section.value_or(parameter.section))
            continue;
        for (std::size_t item = 0; item < item_count(after, parameter); ++item) {
            const float own =
                relative_change(parameter.info, parameter.read(before, item), parameter.read(after, item));
            const float most = parameter.name == "position" ? moved : dragged;
            change = std::max(change, is_followed(parameter) && own < longest_drag ? std::min(own, most) : own);
        }
    }
    return std::min(change, 1.0F);
}

std::string nearest_word(std::string_view word, std::span<const std::string> candidates) {
    constexpr std::size_t longest_compared = 80;
    return *std::ranges::min_element(candidates, {}, [&](const std::string& candidate) {
        return edit_distance(word.substr(0, longest_compared), candidate);
    });
}

}  // namespace virga
