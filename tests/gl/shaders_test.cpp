#include <fmt/format.h>
#include <gtest/gtest.h>

#include "render/base/embedded.hpp"
#include "render/clouds/weather/weather_chart.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/post/texture_preview.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

/// A model with every kind of map, on a height map with colours.
void add_own_files(Scene& scene) {
    static const Folder folder;
    MadeGltf made = MadeGltf::square();
    made.primitive()["material"] = 0;
    made.root["materials"] = {{{"alphaMode", "BLEND"},
                               {"normalTexture", {{"index", 0}}},
                               {"pbrMetallicRoughness", {{"baseColorTexture", {{"index", 0}}}}}}};
    made.root["textures"] = {{{"source", 0}}};
    made.root["images"] = {{{"uri", VIRGA_SOURCE "/tests/scenes/grey.png"}}};
    made.root["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"] =
        made.accessor(std::vector<glm::vec3>(9000), "VEC3");
    apply_assignment(scene, "models.0.file=" + made.write(folder, "model.glb"));
    apply_assignment(scene, "terrain.heightmap=" VIRGA_SOURCE "/tests/scenes/grey.png");
    apply_assignment(scene, "terrain.color_map=" VIRGA_SOURCE "/tests/scenes/grey.png");
}

/// What only later frames and samples need, land that fog hides, and a beam's root.
void draw_in_motion() {
    constexpr glm::ivec2 size{32, 32};
    Shot still = Shot::of(Scene{}, 0, size);
    still.samples = 4;
    renderer().final_mode().draw(still, still.samples);
    display_realtime(scene_with("", {"clouds.enabled=false", "fog.mean_free_path=100"}), size, 1);
    Scene scene =
        scene_with("", {"clouds.layers=[]", "clouds.volumes.0={file='virga:hero.vdb', position=[0,1500,-5000]}",
                        "lamps.0={type='spot', position=[0,425,-20], range=30, cone_angle=16}"});
    for (int frame = 0; frame < 3; ++frame) {
        scene.clouds.volumes.front().position.x += 1;
        renderer().realtime_mode().draw(shot_of(scene, frame / 60.0, size), 1.0F / 60);
    }
}

/// Makes the renderer compile every shader, with each of its switches in both positions.
void draw_everything() {
    constexpr glm::ivec2 size{16, 16};
    for (const std::string& preset : preset_names())
        EXPECT_TRUE(render_final(scene_with(preset), size).finite()) << preset;
    Scene scene = scene_with(
        "", {"water.enabled=true", "post.sun_rays.intensity=1", "clouds.layers.0={precipitation=1, shelves=1}",
             "clouds.layers.1.type=cirrus", "clouds.layers.2.type=uniform", "clouds.placed.0.mode=add",
             "clouds.placed.1.mode=clear", "fog.volumes.0.shape=box", "sun.elevation=-20"});
    scene.clouds.layers[0].painting = std::make_shared<WeatherImage>(WeatherImage{{1, 1}, false, {glm::vec3(0.5F)}});
    add_own_files(scene);
    display_realtime(scene, 4 * size, 1);
    gl::Texture chart({"chart", GL_RGBA8});
    draw_chart(renderer().runner(), *renderer().probe().weather(0), scene.clouds.layers[0], chart);
    renderer().reference_mode().draw(Shot::of(Scene{}, 0, size), 1, 0);
    EXPECT_GT(renderer().probe().key_illuminance_lx(Shot::of(Scene{}, 0, size)).g, 0);
    const Scene volumes =
        scene_with("", {"clouds.volumes=[{file='virga:hero.vdb'}, {file='virga:hero.vdb', position=[0,1500,0]}]"});
    EXPECT_FALSE(
        renderer().probe().cloud_voxels(shot_of(volumes, 0, size), {{0, 1500, 0}, 100, glm::ivec3(8)}).empty());
    render_final(scene_with("", {"camera={heading=240, pitch=35}", "moon={azimuth=230, elevation=30}"}), size);
    gl::Texture volume({"volume"});
    TexturePreview preview;
    preview.of(renderer().runner(), renderer().output().display(), size);
    preview.of(renderer().runner(), volume.resize(glm::ivec3(2)), size);
    Shot shot = Shot::of(scene_with("", {"fog.filters.gaussian=true", "quality.render_scale=0.5"}), 0, size);
    for (const Comparison comparison : {Comparison::split, Comparison::error_map}) {
        shot.comparison = comparison;
        renderer().realtime_mode().draw(shot, 1);
    }
    for (std::size_t view = 0; view < debug_view_names.size(); ++view)
        render_final(Scene{}, size, static_cast<DebugView>(view));
}

// A program that goes past a limit reports a problem, which fails whichever test made it.
TEST(Shaders, StayWithinTheGuaranteedLimitsInTheFullestScene) {
    Scene scene = load_scene(VIRGA_SOURCE "/tests/scenes/every_feature_v1.toml");
    scene.clouds.layers.assign(max_cloud_layers, scene.clouds.layers.front());
    for (CloudLayer& layer : scene.clouds.layers) layer.precipitation = layer.fronts = 1;
    scene.clouds.layers.front().scud = scene.clouds.layers.front().shelves = 1;
    scene.clouds.placed.assign(12, scene.clouds.placed.front());
    scene.clouds.placed.resize(12 + max_clearings, {.mode = PlacedMode::clear});
    scene.clouds.layers.back().type = cloud_type("cirrus");
    scene.clouds.volumes.assign(
        max_cloud_volumes,
        {.file = "virga:hero.vdb", .position = {0, scene.clouds.layers.front().base, 0}, .detail = 1});
    scene.tracks.clear();
    add_own_files(scene);
    scene.fog.climb = scene.fog.mean_free_path = 100;
    scene.sun.hour = 18;
    scene.lightning.strikes.emplace_back();
    scene.town.luminance = scene.optics.glory = scene.ground.wetness = scene.ground.snow = 1;
    scene.clouds.layers.front().rain_reach = 2;
    scene.clouds.layers.front().upslope = 1;
    scene.quality.shadow_size = 128;
    scene.quality.light_cells = 24;
    Shot shot = shot_of(scene, 0, {8, 8});
    shot.comparison = Comparison::split;
    renderer().realtime_mode().draw(shot, 1);
    EXPECT_TRUE(Picture::of(renderer().output().linear()).finite());
    EXPECT_TRUE(render_final(scene, {8, 8}).finite());
}

// Each of these takes a sampler in the march: the layers, the ice, the turrets, the fronts, the volume, the placed
// clouds and a lower stratum.
TEST(Shaders, StayWithinTheGuaranteedSamplersInTheFullestStratum) {
    Scene scene = scene_with("", {"quality={light_cells=24, shadow_size=128}",
                                  "clouds.layers.0={fronts=1, scud=1, base=3000, thickness=900}",
                                  "clouds.volumes.0={file='virga:hero.vdb', position=[0,3500,0], scale=0.1}"});
    for (const CloudType type : {cloud_type("cirrostratus"), cloud_type("lenticular"), cloud_type("congestus")})
        scene.clouds.layers.push_back({.type = type, .base = 3200});
    scene.clouds.layers.front().type = cloud_type("altocumulus");
    scene.clouds.placed = {{.position = {0, 3500, 0}, .count = 5}};
    EXPECT_TRUE(render_final(scene, {8, 8}).finite());
}

TEST(Shaders, EachOpensWithWhatGoesInAndWhatComesOut) {
    for (const auto& [path, text] : embedded_files()) {
        if (!path.starts_with("shaders/")) continue;
        EXPECT_TRUE(text.starts_with("// ")) << path;
        const std::string opening(text.substr(0, text.find("\n\n")));
        EXPECT_TRUE(path.ends_with(".glsl") || (contains(opening, "\n// In: ") && contains(opening, "\n// Out: ")))
            << path;
    }
}

/// A looping sky, for a host and as a shadow.
void draw_for_others() {
    const Shot shot = Shot::of(
        scene_with("", {"loop=10", "clouds.layers.0.type=cirrus", "water.enabled=true", "terrain.enabled=false"}), 1,
        {8, 8});
    gl::Texture depth({"host's depth", GL_DEPTH_COMPONENT32F});
    gl::Texture color({"host's colour"});
    HostedMode& mode = renderer().hosted_mode();
    mode.finish(mode.begin(shot, 1000), {&depth.resize(shot.size), &color.resize(shot.size)}, {}, 1000);
    renderer().probe().note_sightings();
    renderer().probe().ground_shadow(shot, {{0, 0}, shot.size}, 1000, 0);
}

TEST(Shaders, AllAreUsedAndPassGlslang) {
    draw_everything();
    draw_in_motion();
    draw_for_others();
    EXPECT_EQ(renderer().runner().shaders().error(), "");

    std::set<std::string> used;
    std::set<std::string> written;
    const Folder folder;
    for (const gl::ShaderSource& source : renderer().runner().shaders().compiled_sources()) {
        used.insert(source.files.begin(), source.files.end());
        for (const std::string_view tuning : {"#define SOFTWARE_DRIVER 0", "#define SOFTWARE_DRIVER 1"}) {
            std::string text = source.text;
            if (const std::size_t at = text.find("#define SOFTWARE_DRIVER "); at != std::string::npos)
                text.replace(at, tuning.size(), tuning);
            const std::string name = std::filesystem::path(source.files.front()).filename().string();
            if (written.insert(text).second) folder.write(fmt::format("{}-{}", written.size(), name), text);
        }
    }
    // One run checks each file by itself, and starts up only once.
    const Outcome outcome = folder.run(fmt::format("'{}' *.frag *.vert *.comp", VIRGA_GLSLANG));
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    constexpr std::string_view prefix = "shaders/";
    for (const auto& [path, text] : embedded_files()) {
        EXPECT_TRUE(!path.starts_with(prefix) || used.contains(std::string(path.substr(prefix.size()))))
            << path << " is never used";
    }
}

}  // namespace
}  // namespace virga::test
