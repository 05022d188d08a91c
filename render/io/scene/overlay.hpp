#pragma once

#include <filesystem>
#include <set>

#include "render/io/files/servers.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/toml_values.hpp"

namespace virga {

/// Lays one TOML document over a scene.
class Overlay {
public:
    /// `name` is for messages, and paths are taken from `folder`.
    Overlay(std::string name, std::filesystem::path folder, bool has_lines)
        : name_(std::move(name)), folder_(std::move(folder)), has_lines_(has_lines) {}

    void apply(Scene& scene, const toml::node& node, const std::string& key);
    /// Of the values and the lists that have been applied.
    [[nodiscard]] const std::set<std::string>& keys() const { return keys_; }

    [[nodiscard]] const FileMentions& mentions() const { return mentions_; }

    [[noreturn]] void fail(const toml::source_region& where, std::string_view cause) const;
    void check_no_twins(const toml::table& table) const;
    [[nodiscard]] const toml::array& tables_in(const toml::node& node, std::string_view key) const;

    /// Runs `action`, and adds the node's place to any complaint.
    template <class Action>
    void at(const toml::node& node, const Action& action) const {
        try {
            action();
        } catch (const BarredServer&) {
            throw;
        } catch (const InputError& error) {
            fail(node.source(), error.what());
        }
    }

private:
    struct Keyframe {
        double time;
        std::optional<Interpolation> interpolation;
    };

    [[nodiscard]] std::string place_of(const toml::source_region& where) const;
    void apply_painting(Scene& scene, const toml::node& node, const std::string& layer_key) const;
    void apply_strokes(Scene& scene, const toml::node& node, const std::string& key) const;
    void apply_list(Scene& scene, const toml::node& node, const ParameterList& list);
    void apply_keyframes(Scene& scene, const toml::node& node);
    Interpolation interpolation_in(const toml::node& node);
    void apply_key(Scene& scene, const toml::node& node, const std::string& key, const Keyframe& keyframe) const;

    std::string name_;
    std::filesystem::path folder_;
    bool has_lines_;
    std::set<std::string> keys_;
    FileMentions mentions_;
};

}  // namespace virga
