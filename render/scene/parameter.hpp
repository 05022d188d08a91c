// The parameter table, and the one validating way to change a scene by key.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "render/base/file_kinds.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// How a value is best shown and edited, where its type does not say.
enum class Style {
    plain,
    logarithmic,  ///< Spans orders of magnitude.
    unbounded,    ///< Its range is too wide for a slider.
    color,
    date,
};

/// What an edit makes stale. Cached tables need no entry here: a pass notices when its inputs change.
enum class Invalidates { history, nothing };

struct ParameterInfo {
    std::string_view help{};
    std::string_view unit{};
    float min = 0;
    float max = 1;
    Style style = Style::plain;
    std::vector<std::string_view> choices{};
    float period = 0;                ///< Of a value that goes round, as hours and bearings do.
    const FileKind* file = nullptr;  ///< Of a value that is a path.
};

/// A list of like items in the scene, such as "clouds.layers".
struct ParameterList {
    std::string key;
    std::string_view item_name;
    std::size_t limit = 0;
    std::function<std::size_t(const Scene&)> size;
    std::function<void(Scene&, std::size_t)> resize;
    std::function<void(Scene&, std::size_t)> erase;
    /// Appends a copy of an item.
    std::function<void(Scene&, std::size_t)> copy;
};

struct Parameter {
    std::string section;  ///< The table that holds it: "clouds.phase", "clouds.layers", or "" at the top.
    std::string name;
    bool in_list = false;
    ParameterInfo info;
    Invalidates invalidates = Invalidates::history;
    Value default_value;
    std::function<Value(const Scene&, std::size_t item)> read;
    std::function<void(Scene&, std::size_t item, const Value&)> write;
    /// False where other values leave this one without effect, so that panels can leave it out.
    std::function<bool(const Scene&, std::size_t item)> applies = [](const Scene&, std::size_t) { return true; };

    /// "sun.azimuth", or "clouds.layers.N.base" with `item` in place of N.
    [[nodiscard]] std::string key(std::string_view item = "N") const;
    /// What a valid value is, in words: "a number from 0 to 1".
    [[nodiscard]] std::string accepted() const;
};

struct ParameterTable {
    std::vector<Parameter> parameters;
    std::vector<ParameterList> lists;
};

const ParameterTable& parameter_table();
const ParameterList* find_list(std::string_view key);

/// One value of a scene: a parameter and, in a list, which item.
struct Slot {
    const Parameter* parameter = nullptr;
    std::size_t item = 0;

    [[nodiscard]] std::string key() const { return parameter->key(std::to_string(item)); }
    [[nodiscard]] Value get(const Scene& scene) const { return parameter->read(scene, item); }
    /// The value in the parameter's own type. Throws InputError if it does not fit.
    [[nodiscard]] Value checked(const Value& value) const;
    void set(Scene& scene, const Value& value) const { parameter->write(scene, item, checked(value)); }
};

/// Throws InputError for an unknown key, naming the nearest known one, or for an item that the list lacks.
Slot find_slot(const Scene& scene, std::string_view key);

/// Every value of the scene, in the table's order.
std::vector<Slot> all_slots(const Scene& scene);

/// Those that name a file.
std::vector<Slot> file_slots(const Scene& scene);

/// The values directly in one section, or in one item of a list.
std::vector<Slot> section_slots(std::string_view section, std::size_t item = 0);

/// Removes an item with its keyframes, and renumbers whatever refers to the items after it.
void remove_item(Scene& scene, const ParameterList& list, std::size_t item);

/// Appends a copy of an item, with its keyframes. Throws InputError if the list is full.
void copy_item(Scene& scene, const ParameterList& list, std::size_t item);

/// The numbers in a value; none for a flag or a string.
std::vector<float> components(const Value& value);

/// A value as TOML.
std::string format_value(const Value& value);

/// Whether every parameter is equal. Keyframes are not compared.
bool same_values(const Scene& a, const Scene& b);

/// The greatest share of its range by which a value that history depends on has moved; 1 for one that cannot move
/// gradually. Given a `section`, such as "clouds.layers", it looks at that one's values alone.
float size_of_edit(const Scene& before, const Scene& after, std::optional<std::string_view> section = std::nullopt);

/// The candidate that needs the fewest edits to become `word`.
std::string nearest_word(std::string_view word, std::span<const std::string> candidates);

}  // namespace virga
