// Turns pointers to members into the table's entries. Only parameter_table.cpp needs this.
#pragma once

#include <algorithm>
#include <type_traits>
#include <utility>

#include "render/scene/parameter.hpp"

namespace virga {

/// Declares the parameters of one struct, `Owner`, of the scene.
template <class Owner>
class SectionBuilder {
public:
    using Locator = std::function<Owner&(Scene&, std::size_t item)>;

    SectionBuilder(ParameterTable& table, std::string key, Locator locate, bool in_list, Invalidates invalidates)
        : table_(&table),
          key_(std::move(key)),
          locate_(std::move(locate)),
          in_list_(in_list),
          invalidates_(invalidates) {}

    template <class Member, class Base>
    SectionBuilder& add(const char* name, Member Base::*member, const ParameterInfo& info) {
        const auto choices = info.choices;
        const auto read = [locate = locate_, member, choices](const Scene& scene, std::size_t item) {
            // One locator serves both directions; nothing is written through it here.
            return to_value(locate(const_cast<Scene&>(scene), item).*member, choices);
        };
        const auto write = [locate = locate_, member, choices](Scene& scene, std::size_t item, const Value& value) {
            locate(scene, item).*member = from_value<Member>(value, choices);
        };
        const Owner defaults;
        table_->parameters.push_back(
            {key_, name, in_list_, info, invalidates_, to_value(defaults.*member, choices), read, write});
        return *this;
    }

    /// The parameter just added has an effect only when `condition` holds.
    SectionBuilder& when(bool (*condition)(const Owner&)) {
        table_->parameters.back().applies = [locate = locate_, condition](const Scene& scene, std::size_t item) {
            return condition(locate(const_cast<Scene&>(scene), item));
        };
        return *this;
    }

    template <class Child, class Base>
    SectionBuilder<Child> section(const char* name, Child Base::*member,
                                  Invalidates invalidates = Invalidates::history) {
        const auto locate = [parent = locate_, member](Scene& scene, std::size_t) -> Child& {
            return parent(scene, 0).*member;
        };
        return {*table_, child_key(name), locate, false, invalidates};
    }

    template <class Item, class Base>
    SectionBuilder<Item> list(const char* name, std::vector<Item> Base::*member, std::string_view item_name,
                              std::size_t limit, Invalidates invalidates = Invalidates::history) {
        const auto items = [parent = locate_, member](const Scene& scene) -> std::vector<Item>& {
            return parent(const_cast<Scene&>(scene), 0).*member;
        };
        table_->lists.push_back({
            .key = child_key(name),
            .item_name = item_name,
            .limit = limit,
            .size = [items](const Scene& scene) { return items(scene).size(); },
            .resize = [items](Scene& scene, std::size_t size) { items(scene).resize(size); },
            .erase =
                [items](Scene& scene, std::size_t item) {
                    items(scene).erase(items(scene).begin() + static_cast<std::ptrdiff_t>(item));
                },
            .copy = [items](Scene& scene, std::size_t item) { items(scene).push_back(Item(items(scene).at(item))); },
        });
        const auto locate = [items](Scene& scene, std::size_t item) -> Item& { return items(scene).at(item); };
        return {*table_, child_key(name), locate, true, invalidates};
    }

private:
    using Choices = std::vector<std::string_view>;

    template <class Member>
    static Value to_value(const Member& member, const Choices& choices) {
        if constexpr (std::is_enum_v<Member>) {
            return std::string(choices.at(static_cast<std::size_t>(member)));
        } else {
            return member;
        }
    }

    template <class Member>
    static Member from_value(const Value& value, const Choices& choices) {
        if constexpr (std::is_enum_v<Member>) {
            return static_cast<Member>(std::ranges::find(choices, std::get<std::string>(value)) - choices.begin());
        } else {
            return std::get<Member>(value);
        }
    }

    [[nodiscard]] std::string child_key(const char* name) const { return key_.empty() ? name : key_ + '.' + name; }

    ParameterTable* table_;
    std::string key_;
    Locator locate_;
    bool in_list_;
    Invalidates invalidates_;
};

}  // namespace virga
