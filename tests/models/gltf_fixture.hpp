#pragma once

#include <gtest/gtest.h>

#include "render/base/input_error.hpp"
#include "render/io/gltf/gltf_file.hpp"
#include "render/io/image/png.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {

/// Throws InputError.
inline std::shared_ptr<const ModelData> model_in(const std::filesystem::path& path) {
    const GltfContents contents = read_gltf(path);
    if (!contents.model) throw InputError(contents.model_fault);
    return contents.model;
}

inline std::shared_ptr<const ModelData> model_in(const Scene& scene, std::size_t item) {
    return assets_of(scene).data_of(scene.models.at(item));
}

class Gltf : public testing::Test {
public:
    /// In a vacuum, with the sun behind the camera, which looks north at the middle of a square from 10 m away.
    Scene scene_of(MadeGltf made, const std::string& name = "made.glb") const {
        Scene scene = scene_with(
            "", {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false", "atmosphere.enabled=false",
                 "ground.albedo=[0,0,0]", "moon.enabled=false", "sun={azimuth=180, elevation=30, illuminance=1000}",
                 "camera={position=[0.5,100.5,10], pitch=0, fov=2}", "models.0.position=[0,100,0]"});
        apply_assignment(scene, "models.0.file=" + made.write(folder, name));
        return scene;
    }

    static float depth_at(Scene scene, glm::vec2 place, double time = 0) {
        scene.camera.position = {place.x, 100 + place.y, 10};
        scene.ground.visible = false;
        return render_final(scene, {3, 3}, DebugView::depth, 1, time).centre().r;
    }

    [[nodiscard]] std::string fault_of(MadeGltf made, const std::string& name = "made.gltf") const {
        try {
            model_in(made.write(folder, name));
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    }

    /// With this material, and a texture of one colour over the whole square.
    [[nodiscard]] MadeGltf textured(nlohmann::json material, glm::u8vec3 color) const {
        Image<glm::u8vec3> image({1, 1});
        image.at(0, 0) = color;
        folder.write("Paint.png", encode_png(image));
        MadeGltf made = MadeGltf::square();
        made.primitive()["attributes"]["TEXCOORD_0"] =
            made.accessor<glm::vec2>({{0, 1}, {1, 1}, {0, 0}, {1, 0}}, "VEC2");
        made.primitive()["material"] = 0;
        made.root["materials"] = {std::move(material)};
        made.root["textures"] = {{{"source", 0}}};
        made.root["images"] = {{{"uri", "C:\\Users\\someone\\paint.PNG"}}};
        return made;
    }

    static nlohmann::json matt() { return {{"pbrMetallicRoughness", {{"metallicFactor", 0}}}}; }

    Folder folder;
};

}  // namespace virga::test
