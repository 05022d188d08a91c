#include "render/io/gltf/gltf_file.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <set>

#include "render/io/gltf/gltf_materials.hpp"
#include "render/io/gltf/model_assembly.hpp"
#include "render/scene/celestial.hpp"

namespace virga {
namespace {

/// By EXT_mesh_gpu_instancing.
std::vector<glm::dmat4> copies_of(GltfDocument& document, GltfValue node) {
    const auto read = [&](const char* name, std::size_t width) {
        const int accessor = node.extension("EXT_mesh_gpu_instancing")["attributes"][name].index();
        return accessor < 0 ? std::vector<float>() : document.numbers<float>(accessor, width);
    };
    const std::vector<float> moves = read("TRANSLATION", 3);
    const std::vector<float> turns = read("ROTATION", 4);
    const std::vector<float> scales = read("SCALE", 3);
    const std::size_t count = std::max({moves.size() / 3, turns.size() / 4, scales.size() / 3, std::size_t{1}});
    std::vector<glm::dmat4> copies;
    for (std::size_t i = 0; i < std::min(count, ModelData::most_instances + 1); ++i) {
        copies.push_back(composed(3 * i < moves.size() ? glm::make_vec3(&moves[3 * i]) : glm::vec3(0),
                                  4 * i < turns.size() ? glm::make_vec4(&turns[4 * i]) : glm::vec4(0, 0, 0, 1),
                                  3 * i < scales.size() ? glm::make_vec3(&scales[3 * i]) : glm::vec3(1)));
    }
    return copies;
}

std::vector<Attachment> joints_of(GltfDocument& document, int index, const PlacedNodes& nodes) {
    const GltfValue skin = document.item("skins", index);
    const int matrices = skin["inverseBindMatrices"].index();
    const std::vector<float> unbind = matrices < 0 ? std::vector<float>() : document.numbers<float>(matrices, 16);
    std::vector<Attachment> joints;
    for (const GltfValue joint : skin["joints"].items()) {
        const int node = joint.index();
        if (!nodes.contains(node)) throw InputError(fmt::format("skin {}'s joint {} is not in the scene", index, node));
        const std::size_t first = 16 * joints.size();
        joints.push_back({node, first < unbind.size() ? glm::make_mat4(&unbind[first]) : glm::mat4(1)});
    }
    return joints;
}

/// By KHR_lights_punctual. One with no range gets none here.
Lamp lamp_of(GltfValue light, const glm::dmat4& place) {
    constexpr float brightest_cd = 1e9F;
    const SkyAngles aim = SkyAngles::of(-glm::dvec3(place[2]));
    const double outer = std::clamp(light["spot"]["outerConeAngle"].number(std::numbers::pi / 4), 0.01, 1.48);
    return {.type = light["type"].text() == "spot" ? LampType::spot : LampType::point,
            .position = place[3],
            .heading = aim.azimuth,
            .pitch = aim.elevation,
            .intensity = std::clamp(light["intensity"].number(1.0F), 0.0F, brightest_cd),
            .color = glm::clamp(light["color"].numbers(glm::vec4(1)), 0.0F, 1.0F),
            .range = light["range"].number(0.0F),
            .cone_angle = static_cast<float>(2 * glm::degrees(outer)),
            .cone_softness =
                static_cast<float>(std::clamp(1 - light["spot"]["innerConeAngle"].number(0.0) / outer, 0.0, 1.0)),
            .radius = 0};
}

/// Nodes that agree in these show the same triangles.
struct MeshUse {
    int mesh;
    int skin;
    std::vector<double> weights;

    bool operator<(const MeshUse& other) const {
        return std::tie(mesh, skin, weights) < std::tie(other.mesh, other.skin, other.weights);
    }
};

using MeshUses = std::map<MeshUse, std::vector<Attachment>>;

MeshUses find_mesh_uses(GltfDocument& document, const PlacedNodes& nodes) {
    MeshUses uses;
    std::size_t instances = 0;
    for (const auto& [index, placed] : nodes) {
        const GltfValue node = document.item("nodes", index);
        const int mesh = node["mesh"].index();
        if (mesh < 0 || !placed.is_visible) continue;
        const GltfValue weights = (node["weights"].size() > 0 ? node : document.item("meshes", mesh))["weights"];
        std::vector<Attachment>& copies = uses[{mesh, node["skin"].index(), weights.list()}];
        for (const glm::dmat4& copy : copies_of(document, node)) {
            copies.push_back({index, copy});
            if (++instances > ModelData::most_instances)
                throw InputError(fmt::format("the limit on instances is {}", ModelData::most_instances));
        }
    }
    return uses;
}

/// Whether it points at a node's translation, rotation or scale.
bool moves_a_node(std::string_view pointer) {
    return pointer.starts_with("/nodes/") && std::ranges::count(pointer, '/') == 3 && !pointer.ends_with("/weights");
}

/// Reads one file's default scene.
class ModelReader {
public:
    explicit ModelReader(GltfDocument& document) : document_(document), nodes_(place_nodes(document)) {}

    ModelData read(const OnProgress& on_progress) && {
        const MeshUses uses = find_mesh_uses(document_, nodes_);
        double done = 0;
        for (const auto& [use, copies] : uses) {
            on_progress(0.3 * done++ / static_cast<double>(uses.size()));
            try {
                add_mesh(use, copies);
            } catch (const InputError& error) {
                throw InputError(fmt::format("mesh {}: {}", use.mesh, error.what()));
            }
        }
        add_lamps();
        assembly_.finish(warnings_);
        check_not_empty();
        note_what_is_left_out();
        data_.warnings.assign(warnings_.begin(), warnings_.end());
        read_materials(document_, data_, stage_of(on_progress, 0.3, 1));
        for (const ModelMaterial& material : data_.materials) data_.glows |= material.emission != glm::vec3(0);
        data_.files.merge(document_.buffer_files());
        return std::move(data_);
    }

private:
    void add_mesh(const MeshUse& use, const std::vector<Attachment>& copies) {
        const auto joints = use.skin < 0 ? std::vector<Attachment>() : joints_of(document_, use.skin, nodes_);
        for (const GltfValue primitive : document_.item("meshes", use.mesh)["primitives"].items()) {
            const int given = primitive["material"].index();
            if (given >= 0) std::ignore = document_.item("materials", given);
            if (is_points_or_lines(primitive)) warnings_.emplace("its points and lines are left out");
            const std::size_t material = given < 0 ? document_["materials"].size() : static_cast<std::size_t>(given);
            Triangles triangles = read_primitive(document_, primitive, use.weights, assembly_.at_rest(joints));
            // A skinned mesh is placed by its joints alone.
            joints.empty() ? assembly_.add_rigid(triangles, material, copies)
                           : assembly_.add_skinned(std::move(triangles), material, use.skin, joints);
        }
        if (!joints.empty() && copies.back().to_node != glm::dmat4(1))
            warnings_.emplace("a skin's instances are left out");
    }

    void add_lamps() {
        for (const auto& [index, placed] : nodes_) {
            const GltfValue lit = document_.item("nodes", index).extension("KHR_lights_punctual")["light"];
            if (!lit || !placed.is_visible) continue;
            const GltfValue light =
                gltf_item(document_["extensions"]["KHR_lights_punctual"]["lights"], lit.index(), "lights");
            if (light["type"].text() == "directional") {
                warnings_.emplace("its directional light is left out: the scene's sun stands for it");
            } else if (placed.moves) {
                data_.lamps.push_back({lamp_of(light, glm::dmat4(1)), assembly_.add_bone({index})});
            } else {
                data_.lamps.push_back({lamp_of(light, placed.place)});
            }
        }
    }

    void check_not_empty() {
        if (!data_.parts.empty() || !data_.lamps.empty()) return;
        if (std::ranges::all_of(nodes_, [](const auto& node) { return node.second.is_visible; }))
            throw InputError("its scene has no triangles and no lights");
        warnings_.emplace("nothing shows, since KHR_node_visibility hides all that it has");
    }

    void note_what_is_left_out() {
        for (const std::string& name : document_.unread_extensions())
            warnings_.insert(fmt::format("it uses {}, which Virga does not read, and is drawn without that", name));
        for (const auto& [pointer, sampler] : channels_together(document_)) {
            if (moves_a_node(pointer) || pointer.starts_with("/cameras/")) continue;
            warnings_.insert(fmt::format("its animation of '{}' does not play: only the moves of nodes do",
                                         pointer.substr(pointer.rfind('/') + 1)));
        }
    }

    GltfDocument& document_;
    const PlacedNodes nodes_;
    ModelData data_;
    ModelAssembly assembly_{data_, document_, nodes_};
    std::set<std::string> warnings_;
};

std::string gltf_fault(const std::filesystem::path& path, const InputError& error) {
    const std::string_view cause = error.what();
    return cause.starts_with("cannot read") ? std::string(cause)
                                            : fmt::format("cannot read {}: {}", path.string(), cause);
}

}  // namespace

GltfContents read_gltf(const std::filesystem::path& path, const OnProgress& on_progress) {
    constexpr double parsed = 0.1;
    const auto attempt = [&]<class Part>(std::shared_ptr<const Part>& part, std::string& fault, const auto& read) {
        try {
            Part made = read();
            for (std::string& warning : made.warnings) warning = fmt::format("{}: {}", path.string(), warning);
            part = std::make_shared<const Part>(std::move(made));
        } catch (const InputError& error) {
            fault = gltf_fault(path, error);
        }
    };
    try {
        GltfDocument document(path);
        GltfContents contents;
        attempt(contents.camera, contents.camera_fault, [&] { return read_camera(document); });
        attempt(contents.model, contents.model_fault,
                [&] { return ModelReader(document).read(stage_of(on_progress, parsed, 1)); });
        contents.files = contents.model ? contents.model->files : document.buffer_files();
        contents.files.insert(document.lost_files().begin(), document.lost_files().end());
        return contents;
    } catch (const InputError& error) {
        throw InputError(gltf_fault(path, error));
    }
}

}  // namespace virga
