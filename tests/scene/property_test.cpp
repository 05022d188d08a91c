// What must hold for every scene and every parameter.
#include <gtest/gtest.h>

#include <unistd.h>

#include <fstream>
#include <set>

#include "render/io/files/text.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/image_maker.hpp"
#include "tests/support/random_scene.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 tiny_view{32, 18};

TEST(Properties, RandomScenesGiveFinitePictures) {
    std::mt19937 random(1);
    for (int round = 0; round < rounds(); ++round) {
        Scene scene = random_scene(random);
        if (round % 2 == 0) scene.camera.position /= 200;
        scene.terrain.seed = 1;
        display_realtime(scene, tiny_view, 3, scene.time);
        EXPECT_TRUE(Picture::of(renderer().output().linear()).finite()) << "round " << round << '\n'
                                                                        << format_scene(scene);
    }
}

/// A scene with one of everything, in view.
Scene busy_scene() {
    return scene_with("cumulus",
                      {"camera={position=[0,200,0], heading=0, pitch=5, fov=70}", "sun={azimuth=10, elevation=25}",
                       "water.level=110", "quality={froxel_size=4, froxel_slices=32, shadow_size=128, light_cells=24}",
                       "terrain={height=2200, tree_line=500, snow_line=700}", "post.sun_rays.intensity=1",
                       "fog.mean_free_path=5000", "clouds.layers.0={precipitation=0.9, coverage=0.35, rain_reach=0.8}",
                       "clouds.placed.0={position=[3000,2000,-5000], size=[3000,1500,2000]}",
                       "fog.volumes.0={position=[-20,200,-60], size=[60,30,40], mean_free_path=60, mask='noise'}",
                       "fog.volumes.0={mask_size=10, mask_strength=0.5, fade_start=10, fade_end=200}",
                       "fog.volumes.1={position=[-20,200,-60], size=[30,30,30], blend='overwrite', edge_fade=0}",
                       "lamps.0={type='spot', position=[0,225,-50], pitch=-70, intensity=3e8, radius=3}",
                       "props.0={position=[0,200,-55], size=[12,6,9], count=2, spread=[15,15]}"});
}

std::string glowing_model() {
    static const Folder folder;
    MadeGltf made = MadeGltf::square();
    made.primitive()["material"] = 0;
    made.root["materials"] = {{{"emissiveFactor", {1, 1, 1}}}};
    made.root["extensions"]["KHR_lights_punctual"]["lights"] = {{{"type", "point"}, {"intensity", 100}}};
    made.root["nodes"][0]["extensions"]["KHR_lights_punctual"]["light"] = 0;
    made.animate(0, "translation", {0, 17}, {{0, 0, 0}, {0.5F, 0, 0}});
    made.animate(0, "scale", {0, 17}, {{1, 1, 1}, {1, 3, 1}});
    return made.write(folder, "model.glb");
}

std::string surveyed_map() {
    static const Folder folder;
    make_tiff(folder / "map.tif", {4, 4}, [](glm::ivec2 pixel) { return pixel.y > 0 ? 120.0F : -300.0F; },
              {.geo = GeoTags{}});
    return (folder / "map.tif").string();
}

/// What some parameters need before they can show.
const std::map<std::string, std::vector<std::string>>& preconditions() {
    static const std::vector<std::string> night{"sun.elevation=-30", "moon={azimuth=10, elevation=25}",
                                                "lamps.0.intensity=0", "clouds.layers.0.coverage=0"};
    static const std::string painting = "clouds.layers.0={painted_weather='" +
                                        encode_base64(encode_weather_image({{1, 1}, false, {glm::vec3(0.5F)}})) + "'}";
    static const std::vector<std::string> ice{"sun={azimuth=10, elevation=25}", "clouds.placed=[]",
                                              "clouds.layers.0={type='cirrostratus', coverage=1, extinction=0.0005}"};
    // This seed has a bolt at the time of the picture, but not at the lower rate or ground share.
    static const std::vector<std::string> storm{"sun.elevation=-30", "lightning={rate=110, ground_share=0.9, seed=11}"};
    static const std::string height_map = "terrain={height=300, heightmap='" VIRGA_SOURCE "/tests/scenes/grey.png'}";
    static const std::vector<std::string> located{"sun.mode=location"};
    static const std::map<std::string, std::vector<std::string>> all{
        {"water", {"water.enabled=true"}},
        {"quality.froxel_size", {"quality.froxel_size=8"}},
        {"moon", night},
        {"stars", night},
        {"sun.latitude", located},
        {"sun.longitude", located},
        {"sun.date", located},
        {"sun.hour", located},
        {"sun.utc_offset", located},
        {"sun.time_zone", located},
        {"moon.mode", {"sun.mode=location", "sun.hour=23"}},
        {"town", {"sun.elevation=-30", "lamps.0.intensity=0", "town.luminance=1"}},
        {"optics", {"sun={azimuth=180, elevation=25}"}},
        // Rain ahead, under a deck that ends overhead and lets the sun in.
        {"optics.rainbow",
         {"clouds.layers.0={type='nimbostratus', coverage=1, base=3000, rain_reach=2}", "clouds.placed=[]",
          "clouds.placed.0={mode='clear', shape='box', position=[0,3000,50000], size=[1e5,2e4,1e5]}"}},
        {"drops", {"clouds.layers.0={type='nimbostratus', coverage=1, rain_reach=2}"}},
        {"optics.halo", ice},
        {"optics.sun_dogs", ice},
        {"lightning", storm},
        {"lightning.position", {storm[0], storm[1], "lightning={position=[3000,-5000], range=1000}"}},
        {"lightning.range", {storm[0], storm[1], "lightning={position=[3000,-5000], range=3000}"}},
        {"clouds.layers.fronts",
         {"camera={position=[1e5,200,0]}", "terrain.enabled=false", "water.enabled=false",
          "clouds.layers.0.fronts=0.3"}},
        {"lightning.strikes", {"sun.elevation=-30", "lightning.strikes.0={time=29.99, position=[0,-4000]}"}},
        {"sun.disc", {"clouds.layers.0.coverage=0"}},
        {"exposure.ev100", {"exposure.mode=manual"}},
        {"exposure.adaptation", {"wind.speed=500"}},
        {"fog.droplet_size", {"fog.phase=hg_draine"}},
        {"clouds.placed.layer", {"clouds.layers.1={coverage=0, extinction=0.005}"}},
        {"clouds.placed.spread", {"clouds.placed.0.count=2"}},
        {"clouds.placed.lifetime", {"clouds.placed.0.lifetime=200"}},
        {"clouds.placed.clears",
         {"clouds.placed=[{mode='clear', position=[3000,2000,-5000]}, {position=[3000,2000,-5000]}]"}},
        {"clouds.layers.weather_size", {"clouds.layers.0.weather_map=" VIRGA_SOURCE "/tests/scenes/grey.png"}},
        {"clouds.layers.row_bearing", {"clouds.layers.0.streets=0.5"}},
        {"clouds.layers.bent_painting", {painting}},
        {"clouds.volumes", {"clouds.layers=[]", "clouds.volumes.0={file='virga:hero.vdb', position=[0,900,-2500]}"}},
        {"fog.climb", {"fog={mean_free_path=300, base_height=50, max_height=120}"}},
        {"terrain.georeferenced", {"terrain.heightmap=" + surveyed_map()}},
        {"terrain.heightmap_rules", {"terrain.heightmap=" + surveyed_map()}},
        {"terrain.heightmap_width", {height_map}},
        {"terrain.heightmap_range", {height_map}},
        {"terrain.color_map", {height_map}},
        {"models", {"models.0={position=[-10,190,-40], scale=20}", "models.0.file=" + glowing_model()}},
        {"fog.volumes.mask_image", {"fog.volumes.0.mask=image"}}};
    return all;
}

/// A clearly different value, still in the spirit of the scene.
struct Nudge {
    const ParameterInfo& info;

    [[nodiscard]] float other(float x) const {
        const float step = info.style == Style::plain || info.style == Style::color ? 0.3F * (info.max - info.min)
                                                                                    : 0.5F * std::abs(x) + 7;
        if (info.period > 0) return x + 0.1F * info.period;
        const float wanted = info.style == Style::logarithmic && x > 0 ? 1.7F * x : x + step;
        return wanted <= info.max ? wanted : std::max(x - step, info.min);
    }

    Value operator()(bool flag) const { return !flag; }
    Value operator()(int whole) const {
        return info.max <= 4 ? whole + 1 : static_cast<int>(other(static_cast<float>(whole)));
    }
    Value operator()(float number) const { return other(number); }
    Value operator()(glm::vec2 v) const { return glm::vec2(other(v.x), other(v.y)); }
    Value operator()(glm::vec3 v) const { return glm::vec3(other(v.x), other(v.y), other(v.z)); }
    Value operator()(const std::string& text) const {
        if (info.style == Style::date) return "2025-12-01";
        if (info.file != nullptr) return VIRGA_SOURCE "/tests/scenes/grey.png";
        if (info.choices.empty()) return "Asia/Tokyo";
        return std::string(text == info.choices[0] ? info.choices[1] : info.choices[0]);
    }
};

/// The picture after two frames, both as shown and, since 8 bits can hide a small change, as light.
std::vector<glm::vec4> all_pixels_of(const Scene& scene) {
    std::vector<glm::vec4> pixels = display_realtime(scene, tiny_view, 2, 30).pixels;
    std::ranges::copy(renderer().output().linear().download(), std::back_inserter(pixels));
    return pixels;
}

TEST(Properties, EachParameterChangesSomePicture) {
    const Scene busy = busy_scene();
    Scene prepared = busy;
    std::vector<glm::vec4> before = all_pixels_of(prepared);
    ASSERT_TRUE(all_pixels_of(prepared) == before);
    for (const Parameter& parameter : parameter_table().parameters) {
        // These place the clock and the camera, or size an export, and are tested with keyframes and the window.
        if (parameter.section.empty() || parameter.section == "bookmarks" || parameter.section == "output") continue;
        // Tested with files made for the purpose.
        if (parameter.key().starts_with("camera.file")) continue;
        // A name and a group are only for the window.
        if (parameter.name == "name" || parameter.name == "group" || parameter.key() == "models.N.file") continue;
        // These choose the voxels, and are tested with files made for the purpose.
        if (const std::set<std::string> choosers{"file", "grid", "fps", "start", "loop", "volume_memory"};
            parameter.section.starts_with("clouds") && choosers.contains(parameter.name))
            continue;
        Scene scene = busy;
        for (const std::string& key : {parameter.section, parameter.section + '.' + parameter.name}) {
            if (!preconditions().contains(key)) continue;
            for (const std::string& assignment : preconditions().at(key)) apply_assignment(scene, assignment);
        }
        if (format_scene(scene) != format_scene(prepared)) before = all_pixels_of(prepared = scene);
        const Slot slot{&parameter};
        set_value(
            scene, slot,
            parameter.name == "clip" ? std::string(all_clips) : std::visit(Nudge{parameter.info}, slot.get(scene)));
        EXPECT_FALSE(all_pixels_of(scene) == before) << slot.key();
    }
}

std::size_t resident_bytes() {
    std::size_t total_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> total_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

TEST(Soak, ResizesAndPresetChangesLeaveMemoryFlat) {
    const std::vector<std::string> presets = preset_names();
    std::vector<std::size_t> gpu_bytes;
    std::vector<std::size_t> process_bytes;
    for (int lap = 0; lap < 4; ++lap) {
        for (std::size_t i = 0; i < presets.size(); ++i) {
            const Scene scene = scene_with(presets[i]);
            for (int frame = 0; frame < 36; ++frame)
                renderer().realtime_mode().draw(Shot::of(scene, frame / 60.0, tiny_view + glm::ivec2(frame / 9 * 7, i)),
                                                1.0F / 60);
        }
        gpu_bytes.push_back(renderer().runner().resources().bytes());
        process_bytes.push_back(resident_bytes());
    }
    EXPECT_EQ(gpu_bytes.front(), gpu_bytes.back());
    // The first lap compiles the shaders.
    EXPECT_LT(process_bytes.back(), process_bytes.at(1) * 21 / 20);
}

}  // namespace
}  // namespace virga::test
