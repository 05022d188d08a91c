// Small glTF files for tests.
#pragma once

#include <glm/vec3.hpp>
#include <nlohmann/json.hpp>
#include <span>

#include "tests/support/shell.hpp"

namespace virga::test {

struct MadeGltf {
    nlohmann::json root = {{"asset", {{"version", "2.0"}}}, {"scenes", {{{"nodes", {0}}}}}, {"nodes", {{{"mesh", 0}}}}};
    std::string bytes;

    /// Each returns the index of what it adds.
    template <class Element>
    std::size_t view(const std::vector<Element>& elements) {
        const auto added = std::as_bytes(std::span(elements));
        root["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", bytes.size()}, {"byteLength", added.size()}});
        bytes.append(reinterpret_cast<const char*>(added.data()), added.size());
        bytes.resize((bytes.size() + 3) / 4 * 4);
        return root["bufferViews"].size() - 1;
    }

    template <class Element>
    std::size_t accessor(const std::vector<Element>& elements, const char* type, int component_type = 5126) {
        root["accessors"].push_back({{"bufferView", view(elements)},
                                     {"count", elements.size()},
                                     {"type", type},
                                     {"componentType", component_type}});
        return root["accessors"].size() - 1;
    }

    void animate(int node, const char* path, const std::vector<float>& times, const std::vector<glm::vec3>& values) {
        const nlohmann::json sampler{{"input", accessor(times, "SCALAR")}, {"output", accessor(values, "VEC3")}};
        root["animations"].push_back({{"samplers", nlohmann::json::array({sampler})},
                                      {"channels", {{{"sampler", 0}, {"target", {{"node", node}, {"path", path}}}}}}});
    }

    nlohmann::json& primitive() { return root["meshes"][0]["primitives"][0]; }

    /// A square from 0 to 1 in x and y, which faces +Z and has no normals.
    static MadeGltf square() {
        MadeGltf made;
        made.primitive() = {
            {"attributes",
             {{"POSITION", made.accessor<glm::vec3>({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, "VEC3")}}},
            {"indices", made.accessor<std::uint16_t>({0, 1, 2, 2, 1, 3}, "SCALAR", 5123)}};
        return made;
    }

    /// A .glb, or a .gltf with its buffer beside it as "the data.bin". Returns its path.
    std::string write(const Folder& folder, const std::string& name) {
        const auto word = [](std::size_t value) {
            return std::string{static_cast<char>(value), static_cast<char>(value >> 8U),
                               static_cast<char>(value >> 16U), static_cast<char>(value >> 24U)};
        };
        root["buffers"][0]["byteLength"] = bytes.size();
        if (name.ends_with(".glb")) {
            std::string text = root.dump();
            text.resize((text.size() + 3) / 4 * 4, ' ');
            folder.write(name, "glTF" + word(2) + word(28 + text.size() + bytes.size()) + word(text.size()) + "JSON" +
                                   text + word(bytes.size()) + std::string("BIN\0", 4) + bytes);
        } else {
            if (!root["buffers"][0].contains("uri")) root["buffers"][0]["uri"] = "the%20data.bin";
            folder.write((std::filesystem::path(name).parent_path() / "the data.bin").string(), bytes);
            folder.write(name, root.dump());
        }
        return (folder / name).string();
    }
};

}  // namespace virga::test
