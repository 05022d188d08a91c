// Everything that decides a picture, as plain values. A file is only named; see assets/assets.hpp. The initialisers are
// the defaults; parameter_table.cpp gives each member its key, range, unit and help. Metres and degrees; X east, Y up,
// Z south. The shaders get the marked declarations as they stand here; see gl/shaders/generate_glsl.py.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <memory>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "render/base/frame_rate.hpp"
#include "render/scene/cloud_species.hpp"

namespace virga {

// Shared with GLSL.
inline constexpr std::size_t max_cloud_layers = 4;
inline constexpr std::size_t max_placed_clouds = 256;
// Shared with GLSL.
inline constexpr std::size_t max_clearings = 16;
/// Of all the strokes of one cloud.
inline constexpr std::size_t max_stroke_points = 8192;
// Shared with GLSL.
inline constexpr std::size_t max_cloud_volumes = 64;
inline constexpr std::size_t max_volume_files = 8;
inline constexpr std::size_t max_fog_volumes = 1024;
inline constexpr std::size_t max_mask_images = 8;
inline constexpr std::size_t max_lamps = 1024;
inline constexpr std::size_t max_shadowed_lamps = 8;
inline constexpr std::size_t max_props = 1024;
inline constexpr std::size_t max_prop_copies = 16384;
inline constexpr std::size_t max_models = 256;
inline constexpr std::size_t max_strikes = 256;
inline constexpr std::size_t max_bookmarks = 64;
// Shared with GLSL.
inline constexpr float planet_radius_m = 6360e3F;
/// The distance to something that a ray does not meet.
// Shared with GLSL.
inline constexpr float never = 1e8F;

struct Camera {
    glm::vec3 position{0, 420, 0};
    float heading = 0;
    float pitch = 10;
    float roll = 0;
    float fov = 45;
};

/// A glTF camera that takes the place of the scene's own.
struct CameraFile {
    std::string file;
    glm::vec3 origin{0};
};

struct Bookmark : Camera {
    std::string name = "view";
};

enum class SunMode { angles, location };

struct Sun {
    SunMode mode = SunMode::angles;
    float elevation = 35;
    float azimuth = 240;
    float latitude = 46.5F;
    float longitude = 8;
    std::string date = "2025-06-21";
    float hour = 15;
    std::string time_zone{};
    float utc_offset = 0;  ///< Whoever sets a time zone, or the date, keeps this in step with it.
    float illuminance = 128000;
    bool disc = true;
};

enum class MoonMode { automatic, angles, location };

struct Moon {
    bool enabled = true;
    MoonMode mode = MoonMode::automatic;
    float elevation = 30;
    float azimuth = 120;
    float phase = 1;
    float illuminance = 0.27F;
};

struct Stars {
    float brightness = 1;
};

struct Town {
    float luminance = 0;
    glm::vec3 color{1, 0.52F, 0.14F};
    glm::vec2 position{0, -12000};
    float radius = 4000;
};

// Shared with GLSL.
struct Atmosphere {
    bool enabled = true;
    float aerosol_optical_depth = 0.05F;
    float aerosol_height = 1200;
    float aerosol_albedo = 0.92F;
    float aerosol_anisotropy = 0.7F;
    float patchiness = 0;
    float ozone = 1;
};

struct Wind {
    float speed = 8;
    float direction = 270;
};

// Shared with GLSL.
struct Ground {
    bool visible = true;
    glm::vec3 albedo{0.076F, 0.081F, 0.08F};
    float wetness = 0;
    float snow = 0;
};

// Shared with GLSL.
enum class HeightMapRules { current, version_3 };

// Shared with GLSL.
struct Terrain {
    bool enabled = true;
    int seed = 1;
    float height = 1500;
    glm::vec2 offset{0};
    float tree_line = 1100;
    float snow_line = 1900;
    float farmland = 0.6F;
    std::string heightmap{};
    bool georeferenced = true;
    HeightMapRules heightmap_rules = HeightMapRules::current;
    float heightmap_width = 0;
    glm::vec2 heightmap_range{0};
    std::string color_map{};
};

// Shared with GLSL.
struct Water {
    bool enabled = false;
    float level = 150;
    float waves = 0.3F;
    glm::vec3 color{0.004F, 0.012F, 0.016F};
};

/// Coverage, type and precipitation from 0 to 1, in rows from north to south.
struct WeatherImage {
    glm::ivec2 size{0};
    bool coverage_only = false;
    std::vector<glm::vec3> texels;
};

// Shared with GLSL.
enum class PrecipitationKind { rain, snow };

// Shared with GLSL.
struct CloudLayer {
    CloudType type = cloud_type("cumulus");
    float coverage = 0.25F;
    float base = 1500;
    float thickness = 1800;
    float extinction = 0.08F;
    float albedo = 1;
    int seed = 1;
    float lifetime = 0;
    float age = 0;
    float size = 1;
    float clustering = 0.5F;
    float fronts = 0;
    float streets = 0;
    float waves = 0;
    int row_bearing = 90;
    float type_variation = 0.3F;
    float billows = 1;
    float wisps = 0.5F;
    float layering = 0;
    glm::vec3 lower_profile{0};
    glm::vec3 upper_profile{0};
    float base_variation = 0.5F;
    float scud = 0;
    float shelves = 0;
    float upslope = 0;
    float precipitation = 0;
    PrecipitationKind precipitation_kind = PrecipitationKind::rain;
    float rain_reach = 0.6F;
    float wind_scale = 1;
    float wind_turn = 0;
    float shape_turn = 0;
    float shear = 0.15F;
    glm::vec2 offset{0};
    std::string weather_map{};
    float weather_size = 60000;
    bool bent_painting = false;
    /// In place of `weather_map`. It is a part of the scene, and is shared only so that copies are cheap.
    std::shared_ptr<const WeatherImage> painting{};
    std::string name{};
    bool visible = true;

    [[nodiscard]] bool has_own_weather() const { return painting || !weather_map.empty(); }
};

// Shared with GLSL.
enum class Shape { box, ellipsoid };
enum class PlacedMode { add, clear };
enum class PlacedShape { box, ellipsoid, model, drawn };
enum class Clears { earlier, all };

/// One sweep of a brush through a placed cloud. It is in the cloud's own axes, and in shares of its size, so that it
/// follows every move, turn and resize.
struct Stroke {
    enum class Tool { add, carve, shelf, fill, crisp, tear };
    static constexpr std::array<std::string_view, 6> tool_names{"add", "carve", "shelf", "fill", "crisp", "tear"};
    static constexpr float farthest = 16;
    static constexpr float least_radius = 1e-3F;

    Tool tool = Tool::add;
    float radius = 0.1F;  ///< Of the cloud's longest side. For a fill, which is a closed line, it is half the depth.
    std::vector<glm::vec3> points{};  ///< From the centre.

    bool operator==(const Stroke&) const = default;
};

struct PlacedCloud {
    static constexpr float mature_age = 0.5F;

    PlacedMode mode = PlacedMode::add;
    PlacedShape shape = PlacedShape::ellipsoid;
    std::string file{};
    int layer = 0;
    glm::vec3 position{0, 2100, -6000};
    glm::vec3 size{2400, 1600, 2400};
    glm::vec3 rotation{0};
    Species species = Species::layer;
    int seed = 1;
    float keep_shape = 0.92F;
    bool flat_base = true;
    float density = 1;
    float erosion = 0.5F;
    float age = mature_age;
    float lifetime = 0;
    bool drifts = false;
    int count = 1;
    glm::vec2 spread{15000};
    Clears clears = Clears::earlier;
    std::vector<Stroke> strokes{};
    std::string group{};
    std::string name{};
    bool visible = true;

    [[nodiscard]] bool is_cloud() const { return mode == PlacedMode::add; }
};

enum class UpAxis { y, z };

struct CloudVolume {
    std::string file{};
    std::string grid{};
    glm::vec3 position{0};
    glm::vec3 rotation{0};
    float scale = 1;
    UpAxis up = UpAxis::y;
    float extinction = 1;
    float albedo = 1;
    float detail = 0;
    float fps = 24;
    float start = 0;
    bool loop = false;
    std::string name{};
    bool visible = true;

    [[nodiscard]] bool is_sequence() const { return file.find('#', file.rfind('/') + 1) != std::string::npos; }
    /// Whether the two always show the same voxels.
    [[nodiscard]] bool shares_voxels_with(const CloudVolume& other) const {
        return file == other.file && grid == other.grid &&
               (!is_sequence() || (fps == other.fps && start == other.start && loop == other.loop));
    }
};

// Shared with GLSL.
struct DualLobePhase {
    float forward = 0.85F;
    float backward = -0.3F;
    float backward_weight = 0.05F;

    /// Per steradian, as dual_lobe_phase in lib/phase.glsl.
    [[nodiscard]] double operator()(double cos_angle) const {
        const auto lobe = [&](double g) {
            return (1 - g * g) / (4 * std::numbers::pi * std::pow(1 + g * g - 2 * g * cos_angle, 1.5));
        };
        return std::lerp(lobe(forward), lobe(backward), backward_weight);
    }
};

// Shared with GLSL.
struct ScatteringOctaves {
    int count = 3;
    float extinction = 0.3F;
    float contribution = 0.75F;
    float anisotropy = 0.75F;
};

/// The drops and flakes round the camera.
struct Drops {
    float size = 1;
    float exposure = 0.02F;
};

struct Optics {
    float rainbow = 1;
    float halo = 1;
    float sun_dogs = 1;
    float glory = 0;
};

struct Strike {
    float time = 0;
    glm::vec2 position{0, -8000};
    bool to_ground = true;
    int seed = 1;
};

struct Lightning {
    float rate = 0;
    float ground_share = 0.4F;
    glm::vec2 position{0};
    float range = 25000;
    int seed = 1;
    float brightness = 1;
    std::vector<Strike> strikes;

    [[nodiscard]] bool is_on() const { return rate > 0 || !strikes.empty(); }
};

// Shared with GLSL.
struct Clouds {
    bool enabled = true;
    float evolution = 1;
    DualLobePhase phase;
    ScatteringOctaves octaves;
    float diffusion = 1;
    float powder = 0.05F;
    float ambient = 1;
    std::vector<CloudLayer> layers{CloudLayer{}};
    std::vector<PlacedCloud> placed;
    std::vector<CloudVolume> volumes;
    int volume_memory = 512;
};

// Shared with GLSL.
enum class FogBlend { overwrite, add, multiply, min, max };

enum class FogMask { none, noise, image };

struct FogVolume {
    Shape shape = Shape::box;
    glm::vec3 position{0, 300, -1000};
    glm::vec3 size{600, 200, 600};
    glm::vec3 rotation{0};
    float mean_free_path = 300;
    glm::vec3 albedo{1};
    glm::vec3 emission{0};
    FogBlend blend = FogBlend::add;
    int priority = 0;
    float edge_fade = 0.3F;
    float fade_start = 1e6F;
    float fade_end = 1e6F;
    FogMask mask = FogMask::none;
    std::string mask_image{};
    float mask_strength = 1;
    float mask_size = 100;
    glm::vec3 mask_scroll{0};
    std::string name{};
    bool visible = true;

    bool operator==(const FogVolume&) const = default;
};

// Shared with GLSL.
enum class FogPhase { isotropic, rayleigh, henyey_greenstein, schlick, cornette_shanks, hg_draine };

// Shared with GLSL.
struct FogFilters {
    bool jitter = true;
    bool reprojection = true;
    bool gaussian = false;
};

// Shared with GLSL.
struct Fog {
    bool enabled = true;
    float mean_free_path = 40000;
    float base_height = 100;
    float max_height = 1200;
    float constant_mean_free_path = 0;
    glm::vec3 albedo{0.95F};
    glm::vec3 emission{0};
    FogPhase phase = FogPhase::henyey_greenstein;
    float anisotropy = 0.6F;
    float droplet_size = 10;
    float multiple_scattering = 1;
    float ambient = 1;
    float noise = 0.4F;
    float noise_size = 900;
    float climb = 0;
    float range = 8000;
    float slice_uniformity = 0.5F;
    float sharpness = 1;
    FogFilters filters;
    std::vector<FogVolume> volumes;
};

enum class LampType { point, spot };

struct Lamp {
    LampType type = LampType::point;
    glm::vec3 position{0, 300, -500};
    float heading = 0;
    float pitch = -90;
    float intensity = 1000;
    glm::vec3 color{1};
    float range = 100;
    float cone_angle = 60;
    float cone_softness = 0.3F;
    float radius = 0.1F;
    float volumetric = 1;
    bool shadows = false;
    std::string name{};
    bool visible = true;

    bool operator==(const Lamp&) const = default;
};

enum class PropShape { box, column, sphere, tree };

struct Prop {
    PropShape shape = PropShape::box;
    glm::vec3 position{0, 20, -1500};
    bool on_ground = false;
    glm::vec3 size{20, 40, 20};
    glm::vec3 rotation{0};
    glm::vec3 albedo{0.35F};
    int count = 1;
    glm::vec2 spread{100};
    int seed = 1;
    std::string name{};
    bool visible = true;

    bool operator==(const Prop&) const = default;
};

/// As a model's `clip`.
inline constexpr std::string_view all_clips = "*";

enum class Playback { loop, once, rest };

struct Model {
    std::string file{};
    glm::vec3 position{0};
    bool on_ground = false;
    glm::vec3 rotation{0};
    float scale = 1;
    float emission = 1000;
    float lights = 1;
    Playback playback = Playback::loop;
    float speed = 1;
    std::string clip{};
    std::string name{};
    bool visible = true;

    bool operator==(const Model&) const = default;
};

// Shared with GLSL.
enum class ExposureMode { automatic, manual };

// Shared with GLSL.
struct Exposure {
    ExposureMode mode = ExposureMode::automatic;
    float ev100 = 14.5F;
    float compensation = 0;
    float adaptation = 0.3F;
};

// Shared with GLSL.
struct SunRays {
    float intensity = 0;
    float threshold = 0.8F;
    float range = 0.7F;
    float power = 1.5F;
    glm::vec3 color{1};
};

// Shared with GLSL.
struct Post {
    float white_balance = 5900;
    float contrast = 1;
    float clarity = 0;
    float saturation = 1;
    float bloom = 0.03F;
    SunRays sun_rays;

    /// Turns off all that reads a pixel's surroundings, and so would show a panorama's seams.
    void keep_to_each_pixel() { bloom = clarity = sun_rays.intensity = 0; }
};

// Shared with GLSL.
struct Quality {
    float cloud_steps = 1;
    int light_samples = 3;
    int light_cells = 72;
    int shadow_size = 512;
    int froxel_size = 12;
    int froxel_slices = 64;
    float terrain_steps = 1;
    float render_scale = 1;

    bool operator==(const Quality&) const = default;
};

/// The shot: what the window frames, and what an export draws unless it is told otherwise.
struct Output {
    static constexpr int longest_side = 16384;
    static constexpr int last_frame = 10'000'000;
    static constexpr glm::ivec2 no_frames{0, -1};

    glm::ivec2 size{1280, 720};
    float fps = 60;
    glm::ivec2 frames = no_frames;  ///< The first and the last. Frame 0 is at time 0.
    int samples = 0;                ///< 0 for the mode's usual number.

    [[nodiscard]] bool has_frames() const { return frames != no_frames; }
    [[nodiscard]] double rate() const { return exact_rate(fps); }
    [[nodiscard]] double time_of(int frame) const { return frame / rate(); }
    [[nodiscard]] double start_time() const { return time_of(frames.x); }
    [[nodiscard]] double end_time() const { return time_of(frames.y); }
    /// The nearest, within the range that frames can have.
    [[nodiscard]] int frame_at(double time) const {
        return static_cast<int>(std::round(std::clamp(time * rate(), 0.0, double{last_frame})));
    }
    [[nodiscard]] int samples_for(bool is_path_traced) const { return samples > 0 ? samples : is_path_traced ? 64 : 8; }
};

/// The value of any parameter. A choice is held as its name.
using Value = std::variant<bool, int, float, glm::ivec2, glm::vec2, glm::vec3, std::string>;

enum class Interpolation { smooth, linear, ease, hold };
inline constexpr std::array<std::string_view, 4> interpolation_names{"smooth", "linear", "ease", "hold"};

/// All the keyframes of one parameter, in order of time.
struct Track {
    struct Key {
        double time = 0;
        Value value;
        std::optional<Interpolation> interpolation{};  ///< To the next key, where it is not the scene's.

        bool operator==(const Key&) const = default;
    };
    std::string key;
    std::vector<Key> keys;

    bool operator==(const Track&) const = default;
};

/// All but the keyframes, of which there may be too many to copy for each frame.
struct SceneValues {
    Interpolation interpolation = Interpolation::smooth;
    float time = 0;
    float loop = 0;
    Camera camera;
    CameraFile camera_file;
    std::vector<Bookmark> bookmarks;
    Sun sun;
    Moon moon;
    Stars stars;
    Town town;
    Atmosphere atmosphere;
    Wind wind;
    Ground ground;
    Terrain terrain;
    Water water;
    Clouds clouds;
    Drops drops;
    Optics optics;
    Lightning lightning;
    Fog fog;
    std::vector<Lamp> lamps;
    std::vector<Prop> props;
    std::vector<Model> models;
    Exposure exposure;
    Post post;
    Quality quality;
    Output output;
};

struct Scene : SceneValues {
    std::vector<Track> tracks;

    [[nodiscard]] Scene without_keys() const { return {static_cast<const SceneValues&>(*this), {}}; }
};

}  // namespace virga
