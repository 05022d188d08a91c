#pragma once

#include <algorithm>
#include <utility>
#include <vector>

namespace virga::gl {

/// A small map in one allocation, in the order of insertion. A frame builds hundreds, each with a few entries.
template <class Key, class Value>
class FlatMap {
public:
    using Entry = std::pair<Key, Value>;

    FlatMap() = default;
    FlatMap(std::initializer_list<Entry> entries) { insert(entries); }

    /// Null if there is none.
    [[nodiscard]] const Value* find(const Key& key) const {
        const auto found = std::ranges::find(entries_, key, &Entry::first);
        return found == entries_.end() ? nullptr : &found->second;
    }

    Value& operator[](const Key& key) {
        const auto found = std::ranges::find(entries_, key, &Entry::first);
        return found == entries_.end() ? entries_.emplace_back(key, Value{}).second : found->second;
    }

    /// Returns false, and changes nothing, if it already has that key.
    bool insert(Entry entry) {
        if (find(entry.first) != nullptr) return false;
        entries_.push_back(std::move(entry));
        return true;
    }

    void insert(std::initializer_list<Entry> entries) { insert_all(entries); }
    void merge(const FlatMap& other) { insert_all(other.entries_); }

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] auto begin() const { return entries_.begin(); }
    [[nodiscard]] auto end() const { return entries_.end(); }

private:
    template <class Entries>
    void insert_all(const Entries& entries) {
        entries_.reserve(entries_.size() + entries.size());
        for (const Entry& entry : entries) insert(entry);
    }

    std::vector<Entry> entries_;
};

}  // namespace virga::gl
