// Every parameter, declared once. Files, --set, panels, keyframes and the docs loop over this table.
// An entry reads: key, member, {help, unit, least, most, style}. Choices are in the order of their enum.
#include "render/scene/table_builder.hpp"

namespace virga {
namespace {

using Root = SectionBuilder<Scene>;

constexpr float farthest_m = 1e6F;
constexpr float highest_orbit_m = 2e6F;
constexpr float last_seed = 1e6F;

ParameterInfo choice(std::string_view help, std::vector<std::string_view> choices) {
    return {.help = help, .choices = std::move(choices)};
}

ParameterInfo color(std::string_view help) {
    return {.help = help, .style = Style::color};
}

ParameterInfo glow(std::string_view help) {
    return {help, "cd/m2", 0, 1e6F, Style::unbounded};
}

ParameterInfo position(std::string_view help) {
    return {help, "m", -farthest_m, farthest_m, Style::unbounded};
}

ParameterInfo bearing(std::string_view help) {
    return {.help = help, .unit = "deg", .min = -36000, .max = 36000, .period = 360};
}

ParameterInfo seed(std::string_view help) {
    return {help, "", 0, last_seed, Style::unbounded};
}

// clang-format off
bool is_named(const CameraFile& camera) { return !camera.file.empty(); }
bool by_angles(const Sun& sun) { return sun.mode == SunMode::angles; }
bool by_location(const Sun& sun) { return !by_angles(sun); }
bool by_offset(const Sun& sun) { return by_location(sun) && sun.time_zone.empty(); }
bool may_have_angles(const Moon& moon) { return moon.mode != MoonMode::location; }
bool glows(const Town& town) { return town.luminance > 0; }
bool has_height_map(const Terrain& terrain) { return !terrain.heightmap.empty(); }
bool has_rate(const Lightning& lightning) { return lightning.rate > 0; }
template <class Row, std::size_t count>
std::vector<std::string_view> names_in(const std::array<Row, count>& rows) {
    std::vector<std::string_view> names;
    std::ranges::transform(rows, std::back_inserter(names), &Row::name);
    return names;
}

bool has_weather(const CloudLayer& layer) { return layer.type != cloud_type("uniform"); }
bool is_heaped(const CloudLayer& layer) { return is_billowy(layer.type); }
bool has_rows(const CloudLayer& layer) { return has_weather(layer) && layer.streets + layer.waves > 0; }
bool has_weather_map(const CloudLayer& layer) { return has_weather(layer) && layer.has_own_weather(); }
bool has_painting(const CloudLayer& layer) { return has_weather_map(layer) && layer.weather_map.empty(); }
bool has_generated_weather(const CloudLayer& layer) { return has_weather(layer) && !layer.has_own_weather(); }
bool adds_cloud(const PlacedCloud& placed) { return placed.is_cloud(); }
bool is_clearing(const PlacedCloud& placed) { return !placed.is_cloud(); }
bool takes_after_layer(const PlacedCloud& placed) { return placed.is_cloud() && placed.species == Species::layer; }
bool has_copies(const PlacedCloud& placed) { return placed.is_cloud() && placed.count > 1; }
bool is_model(const PlacedCloud& placed) { return placed.is_cloud() && placed.shape == PlacedShape::model; }
bool is_sequence(const CloudVolume& volume) { return volume.is_sequence(); }
bool has_volumes(const Clouds& clouds) { return !clouds.volumes.empty(); }
bool takes_anisotropy(const Fog& fog) { return fog.phase > FogPhase::rayleigh && fog.phase != FogPhase::hg_draine; }
bool takes_droplet_size(const Fog& fog) { return fog.phase == FogPhase::hg_draine; }
bool has_mask(const FogVolume& volume) { return volume.mask != FogMask::none; }
bool has_noise_mask(const FogVolume& volume) { return volume.mask == FogMask::noise; }
bool has_image_mask(const FogVolume& volume) { return volume.mask == FogMask::image; }
bool is_spot(const Lamp& lamp) { return lamp.type == LampType::spot; }
bool is_scattered(const Prop& prop) { return prop.count > 1; }
bool is_random(const Prop& prop) { return is_scattered(prop) || prop.shape == PropShape::tree; }
bool is_manual(const Exposure& exposure) { return exposure.mode == ExposureMode::manual; }
bool is_automatic(const Exposure& exposure) { return !is_manual(exposure); }
bool casts_rays(const SunRays& rays) { return rays.intensity > 0; }

/// What the outliner shows of an item.
template <class Item>
SectionBuilder<Item>& add_listing(SectionBuilder<Item>& item) {
    return item
        .add("name", &Item::name, {"What the outliner calls it."})
        .add("visible", &Item::visible, {"Off, the scene is drawn without it."});
}

template <class Solid>
SectionBuilder<Solid>& add_solid(SectionBuilder<Solid>& solid, std::vector<std::string_view> shapes = {"box", "ellipsoid"}) {
    return add_listing(solid)
        .add("shape", &Solid::shape, choice("Its outline.", std::move(shapes)))
        .add("position", &Solid::position, position("Its centre: east, altitude, south."))
        .add("size", &Solid::size, {"Its full width, height and depth.", "m", 0.01F, 1e5F, Style::unbounded})
        .add("rotation", &Solid::rotation, bearing("Its heading, pitch and roll."));
}

template <class Viewpoint>
SectionBuilder<Viewpoint> add_viewpoint(SectionBuilder<Viewpoint> viewpoint) {
    return viewpoint
        .add("position", &Camera::position, {"East, altitude above sea level, south.", "m", -highest_orbit_m, highest_orbit_m, Style::unbounded})
        .add("heading", &Camera::heading, bearing("Where it looks, clockwise from north."))
        .add("pitch", &Camera::pitch, {"Up from level.", "deg", -90, 90})
        .add("roll", &Camera::roll, {"Clockwise about the line of sight.", "deg", -180, 180})
        .add("fov", &Camera::fov, {"Vertical field of view.", "deg", 1, 140});
}

void add_camera(Root& root) {
    add_viewpoint(root.section("camera", &Scene::camera, Invalidates::nothing));
    root.section("camera", &Scene::camera_file, Invalidates::nothing)
        .add("file", &CameraFile::file, {.help = "A .glb or .gltf whose camera, with its animation and its lens, drives the view.", .file = &file_kind::gltf})
        .add("file_origin", &CameraFile::origin, position("Where that file's origin goes: east, altitude, south.")).when(is_named);
    add_viewpoint(root.list("bookmarks", &Scene::bookmarks, "bookmark", max_bookmarks, Invalidates::nothing))
        .add("name", &Bookmark::name, {"What the panels call this saved view."});
}

void add_sky(Root& root) {
    root.section("sun", &Scene::sun)
        .add("mode", &Sun::mode, choice("Place the sun by its angles, or by place, date and hour.", {"angles", "location"}))
        .add("elevation", &Sun::elevation, {"How high it is seen above the horizon, in angles mode.", "deg", -90, 90}).when(by_angles)
        .add("azimuth", &Sun::azimuth, bearing("Clockwise from north, in angles mode.")).when(by_angles)
        .add("latitude", &Sun::latitude, {"North of the equator, in location mode.", "deg", -90, 90}).when(by_location)
        .add("longitude", &Sun::longitude, {"East of Greenwich, in location mode.", "deg", -180, 180}).when(by_location)
        .add("date", &Sun::date, {.help = "The local date, in location mode.", .style = Style::date}).when(by_location)
        .add("hour", &Sun::hour, {.help = "The local time, in location mode: 13.5 is half past one, and 26 is two in the next morning.", .unit = "h", .min = -9000, .max = 9000, .period = 24}).when(by_location)
        .add("time_zone", &Sun::time_zone, {"A name such as Europe/London. It sets utc_offset to that of noon on the date, summer time included."}).when(by_location)
        .add("utc_offset", &Sun::utc_offset, {"How far local time is ahead of UTC, in location mode.", "h", -12, 14}).when(by_offset)
        .add("illuminance", &Sun::illuminance, {"Above the atmosphere.", "lx", 0, 1e6F, Style::logarithmic})
        .add("disc", &Sun::disc, {"Draw the sun itself."});
    root.section("moon", &Scene::moon)
        .add("enabled", &Moon::enabled, {"The moon lights the scene once the sun is 6 degrees below the horizon."})
        .add("mode", &Moon::mode, choice("Place the moon by its angles, or by the sun's place, date and hour. auto follows sun.mode, and becomes angles when one of those is set.", {"auto", "angles", "location"}))
        .add("elevation", &Moon::elevation, {"How high it is seen above the horizon, in angles mode.", "deg", -90, 90}).when(may_have_angles)
        .add("azimuth", &Moon::azimuth, bearing("Clockwise from north, in angles mode.")).when(may_have_angles)
        .add("phase", &Moon::phase, {"The lit share of its disc, in angles mode. The lit side faces the sun."}).when(may_have_angles)
        .add("illuminance", &Moon::illuminance, {"Of the full moon at its mean distance, above the atmosphere.", "lx", 0, 10, Style::logarithmic});
    root.section("stars", &Scene::stars)
        .add("brightness", &Stars::brightness, {"Of the stars and the Milky Way. Below 1 it dims the night air's own glow too.", "", 0, 20, Style::logarithmic});
    root.section("town", &Scene::town)
        .add("luminance", &Town::luminance, {"The light that a town sends up to the clouds and the haze: 0.1 for a village, 2 for a city.", "cd/m2", 0, 100, Style::logarithmic})
        .add("color", &Town::color, color("Its tint.")).when(glows)
        .add("position", &Town::position, position("Its centre: east, south.")).when(glows)
        .add("radius", &Town::radius, {"From its centre to its edge.", "m", 100, 1e5F, Style::logarithmic}).when(glows);
    root.section("atmosphere", &Scene::atmosphere)
        .add("enabled", &Atmosphere::enabled, {"Off, the scene stands in a vacuum."})
        .add("aerosol_optical_depth", &Atmosphere::aerosol_optical_depth, {"Haze, measured vertically at 550 nm: 0.02 is very clear, 0.3 is murky.", "", 0, 2, Style::logarithmic})
        .add("aerosol_height", &Atmosphere::aerosol_height, {"The haze thins by a factor of e over this height.", "m", 300, 6000})
        .add("aerosol_albedo", &Atmosphere::aerosol_albedo, {"The share of light that haze scatters and does not absorb."})
        .add("aerosol_anisotropy", &Atmosphere::aerosol_anisotropy, {"Higher gathers the haze's glow round the sun.", "", 0, 0.9F})
        .add("patchiness", &Atmosphere::patchiness, {"Gathers the haze into banks, and adds a faint veil high up."})
        .add("ozone", &Atmosphere::ozone, {"Relative to Earth's. Ozone keeps twilight blue.", "", 0, 4});
    root.section("wind", &Scene::wind, Invalidates::nothing)
        .add("speed", &Wind::speed, {"Carries clouds and fog.", "m/s", 0, 500, Style::logarithmic})
        .add("direction", &Wind::direction, bearing("Where it blows from, clockwise from north."));
}

void add_ground(Root& root) {
    root.section("ground", &Scene::ground)
        .add("visible", &Ground::visible, {"Off, the camera sees haze in place of land and water, as a skybox wants."})
        .add("albedo", &Ground::albedo, color("The bare planet's colour, and the light that the ground sends up to the sky."))
        .add("wetness", &Ground::wetness, {"Darkens all that rain can reach, and makes it mirror the lamps and the sky. Puddles form from about 0.5."})
        .add("snow", &Ground::snow, {"Snow lying on the land, and on the props and models. At 1 it covers all but steep faces and shelters."});
    root.section("terrain", &Scene::terrain)
        .add("enabled", &Terrain::enabled, {"Off, the ground is the bare planet."})
        .add("seed", &Terrain::seed, seed("Another number gives other mountains."))
        .add("height", &Terrain::height, {"The altitude that the highest peaks approach.", "m", 10, 6000})
        .add("offset", &Terrain::offset, position("Moves the land east and south."))
        .add("tree_line", &Terrain::tree_line, {"Forest grows below this altitude.", "m", 0, 6000})
        .add("snow_line", &Terrain::snow_line, {"Snow lies above this altitude.", "m", 0, 8000})
        .add("farmland", &Terrain::farmland, {"How far fields and hedgerows spread from the flattest lowland."})
        .add("heightmap", &Terrain::heightmap, {.help = "Your own land: a GeoTIFF, .hgt or .asc, or a PNG, TIFF, WebP, EXR, .r16 or .r32, with a world file or with north at the top. It is centred on the origin, and blends into the generated land.", .file = &file_kind::height_map})
        .add("georeferenced", &Terrain::georeferenced, {"Takes the map's size, direction, unit of height and mask from its file. Without this it is a plain picture with square pixels."}).when(has_height_map)
        .add("heightmap_rules", &Terrain::heightmap_rules, choice("version_3 keeps the land of an older scene: it reads no world file and no coordinate system of Esri's own, and has no land below sea level.", {"current", "version_3"})).when(has_height_map)
        .add("heightmap_width", &Terrain::heightmap_width, {"From its west edge to its east. With 0 it is what the file gives, or else 10 km.", "m", 0, 5e5F, Style::logarithmic}).when(has_height_map)
        .add("heightmap_range", &Terrain::heightmap_range, {"The altitudes of black and white. With 0 and 0, a file of measured heights keeps them, and one of shades runs from 0 to terrain.height.", "m", -1e5F, 1e5F, Style::unbounded}).when(has_height_map)
        .add("color_map", &Terrain::color_map, {.help = "A picture of the height map's ground, such as an aerial photograph, in place of the generated materials.", .file = &file_kind::image}).when(has_height_map);
    root.section("water", &Scene::water)
        .add("enabled", &Water::enabled, {"Floods the land below its level, and reflects the whole scene."})
        .add("level", &Water::level, {"The surface's altitude.", "m", -11000, 6000})
        .add("waves", &Water::waves, {"From a mirror to a choppy sea."})
        .add("color", &Water::color, color("The albedo of deep water."));
}

void add_cloud_layers(SectionBuilder<Clouds>& clouds) {
    auto layers = clouds.list("layers", &Clouds::layers, "layer", max_cloud_layers);
    add_listing(layers)
        .add("type", &CloudLayer::type, choice("The kind of cloud. A uniform layer is an even slab with no weather, noise or profile.",
             names_in(cloud_types)))
        .add("coverage", &CloudLayer::coverage, {"The share of the ground under cloud. With a weather map: what its mid-grey stands for."}).when(has_weather)
        .add("base", &CloudLayer::base, {"The altitude of the cloud base.", "m", 0, 20000, Style::logarithmic})
        .add("thickness", &CloudLayer::thickness, {"From the base to the highest tops.", "m", 20, 16000, Style::logarithmic})
        .add("extinction", &CloudLayer::extinction, {"Density in the core: 0.06 for cumulus, 0.02 for stratus, 0.001 for cirrus.", "1/m", 0, 1, Style::logarithmic})
        .add("albedo", &CloudLayer::albedo, {"The share of light that survives each scattering. Water is 1; less looks like smoke."})
        .add("seed", &CloudLayer::seed, seed("Another number gives other clouds.")).when(has_weather)
        .add("lifetime", &CloudLayer::lifetime, {"From a cloud's birth to its end: 900 for cumulus, 3600 for a storm or a deck. 0 keeps each cloud for ever.", "s", 0, 86400, Style::logarithmic}).when(has_weather)
        .add("age", &CloudLayer::age, {"How many lifetimes have passed at time 0. It moves the clouds through their lives, and leaves the clock alone.", "", -1e6F, 1e6F, Style::unbounded}).when(has_weather)
        .add("size", &CloudLayer::size, {"The width of the clouds, relative to what is usual for the type.", "", 0.2F, 5, Style::logarithmic}).when(has_weather)
        .add("clustering", &CloudLayer::clustering, {"Gathers the clouds into groups with clear gaps between."}).when(has_generated_weather)
        .add("fronts", &CloudLayer::fronts, {"Bands of overcast and clear regions, hundreds of kilometres across. They begin about 40 km from the layer's origin."}).when(has_weather)
        .add("streets", &CloudLayer::streets, {"Lines the clouds up in long rows."}).when(has_weather)
        .add("waves", &CloudLayer::waves, {"Ripples the clouds into short bands, across those rows."}).when(has_weather)
        .add("row_bearing", &CloudLayer::row_bearing, {"Which way the streets run, clockwise from north. In nature that is along the wind.", "deg", 0, 180}).when(has_rows)
        .add("type_variation", &CloudLayer::type_variation, {"How far the type strays across the sky, toward flatter and taller kinds."}).when(is_heaped)
        .add("billows", &CloudLayer::billows, {"The depth of the folds and billows.", "", 0, 2}).when(has_weather)
        .add("wisps", &CloudLayer::wisps, {"How much of the cloud is torn and translucent, not crisp."}).when(has_weather)
        .add("layering", &CloudLayer::layering, {"How far stable air has flattened and sheared the billows: 0.25 for cumulus, 1 for stratus."}).when(has_weather)
        .add("lower_profile", &CloudLayer::lower_profile, {"Widens or narrows the clouds at 0, 20 and 40% of their height.", "", -1, 1}).when(is_heaped)
        .add("upper_profile", &CloudLayer::upper_profile, {"Widens or narrows the clouds at 60, 80 and 100% of their height.", "", -1, 1}).when(is_heaped)
        .add("base_variation", &CloudLayer::base_variation, {"How much the height of the base differs from cloud to cloud."}).when(is_heaped)
        .add("scud", &CloudLayer::scud, {"Ragged shreds of cloud under the base."}).when(is_heaped)
        .add("shelves", &CloudLayer::shelves, {"Thin sheets that spread from the clouds, halfway up the layer."}).when(is_heaped)
        .add("upslope", &CloudLayer::upslope, {"How strongly the land shapes it: it banks against windward slopes, rides over peaks and caps them, and thins in their lee."}).when(is_heaped)
        .add("precipitation", &CloudLayer::precipitation, {"Rain or snow from the thickest clouds. It darkens their bases."}).when(is_heaped)
        .add("precipitation_kind", &CloudLayer::precipitation_kind, {.help = "Snow hides more of the view, falls slowly, and makes no rainbow.", .choices = {"rain", "snow"}}).when(is_heaped)
        .add("rain_reach", &CloudLayer::rain_reach, {"How far toward sea level the rain falls before it dries. Below 1 it hangs as virga.", "", 0.05F, 2}).when(is_heaped)
        .add("wind_scale", &CloudLayer::wind_scale, {"The layer's wind speed, relative to wind.speed.", "", 0, 10}).when(has_weather)
        .add("wind_turn", &CloudLayer::wind_turn, {"The layer's wind direction, clockwise from wind.direction.", "deg", -180, 180}).when(has_weather)
        .add("shape_turn", &CloudLayer::shape_turn, {"Turns the way that clouds lean and anvils and fibres stream, clockwise from the layer's wind at time 0.", "deg", -180, 180}).when(has_weather)
        .add("shear", &CloudLayer::shear, {"How far the clouds lean downwind for each metre of height."}).when(has_weather)
        .add("offset", &CloudLayer::offset, position("Moves the layer east and south.")).when(has_weather)
        .add("weather_map", &CloudLayer::weather_map, {.help = "An image with north at the top: red is coverage, green is type from stratus to cumulonimbus, blue is precipitation. Empty, the weather is generated.", .file = &file_kind::image}).when(has_weather)
        .add("weather_size", &CloudLayer::weather_size, {"The width of the ground that the weather map covers, centred on the origin. It repeats beyond.", "m", 2000, 2e6F, Style::logarithmic}).when(has_weather_map)
        .add("bent_painting", &CloudLayer::bent_painting, {"Bends a painted map with the long waves that hide the repeats in generated weather. Painting on generated weather turns it on, so that the clouds keep their places."}).when(has_painting);
}

void add_placed_clouds(SectionBuilder<Clouds>& clouds) {
    auto placed = clouds.list("placed", &Clouds::placed, "placed cloud", max_placed_clouds);
    placed.add("mode", &PlacedCloud::mode, choice("Grow a cloud here, or clear a hole through every layer.", {"add", "clear"}));
    add_solid(placed, {"box", "ellipsoid", "model", "drawn"})
        .add("file", &PlacedCloud::file, {.help = "A .glb or .gltf whose mesh is the outline. It is stretched to fill the size.", .file = &file_kind::gltf}).when(is_model)
        .add("species", &PlacedCloud::species, choice("How dense, lumpy and torn it is. With layer, it takes after that layer's clouds.", names_in(cloud_species))).when(adds_cloud)
        .add("layer", &PlacedCloud::layer, {"The layer whose type, density, billows, seed and wind it takes.", "", 0, max_cloud_layers - 1}).when(takes_after_layer)
        .add("seed", &PlacedCloud::seed, seed("Another number gives other billows, for this cloud alone.")).when(adds_cloud)
        .add("keep_shape", &PlacedCloud::keep_shape, {"How closely it keeps to its outline. Less lets it break into turrets."}).when(adds_cloud)
        .add("flat_base", &PlacedCloud::flat_base, {"Cuts it off level, low down. Turn it off for a part that stands on another cloud."}).when(adds_cloud)
        .add("density", &PlacedCloud::density, {"Scales the extinction of its species or its layer.", "", 0.01F, 10, Style::logarithmic}).when(adds_cloud)
        .add("erosion", &PlacedCloud::erosion, {"How much of it is torn and translucent, not crisp."}).when(adds_cloud)
        .add("age", &PlacedCloud::age, {"At time 0. It is born at 0, fills its outline at 0.5, and has dissolved at 1.", "", -100, 100}).when(adds_cloud)
        .add("lifetime", &PlacedCloud::lifetime, {"The time in which its age grows by 1. With 0 it keeps its age.", "s", 0, 1e5F, Style::logarithmic}).when(adds_cloud)
        .add("drifts", &PlacedCloud::drifts, {"The wind carries it from its position."}).when(adds_cloud)
        .add("count", &PlacedCloud::count, {"How many there are. The others are scattered round the first, each with its own seed, size and heading.", "", 1, max_placed_clouds}).when(adds_cloud)
        .add("spread", &PlacedCloud::spread, {"The width and the depth of the ground that they are scattered over.", "m", 0, farthest_m, Style::unbounded}).when(has_copies)
        .add("clears", &PlacedCloud::clears, choice("Which placed clouds it removes: those that come earlier in the list, or all.", {"earlier", "all"})).when(is_clearing)
        .add("group", &PlacedCloud::group, {"In the window, those with the same group are moved, turned, resized and copied as one."});
}

void add_cloud_volumes(SectionBuilder<Clouds>& clouds) {
    auto volumes = clouds.list("volumes", &Clouds::volumes, "cloud volume", max_cloud_volumes);
    add_listing(volumes)
        .add("file", &CloudVolume::file, {.help = "An OpenVDB file. #### in its name stands for the numbers of a sequence.", .file = &file_kind::volume})
        .add("grid", &CloudVolume::grid, {"The grid to show. Empty, it is density, or the file's only grid of floats."})
        .add("position", &CloudVolume::position, position("Where the file's own origin goes: east, altitude, south."))
        .add("rotation", &CloudVolume::rotation, bearing("Its heading, pitch and roll, about that origin."))
        .add("scale", &CloudVolume::scale, {"Metres for each of the file's units.", "m", 1e-4F, 1e5F, Style::logarithmic})
        .add("up", &CloudVolume::up, choice("The file's upward axis: y from Houdini and Virga, z from Blender and EmberGen.", {"y", "z"}))
        .add("extinction", &CloudVolume::extinction, {"For a voxel of value 1. A cumulus has about 0.08 in its core.", "1/m", 0, 100, Style::logarithmic})
        .add("albedo", &CloudVolume::albedo, {"The share of light that survives each scattering. Water is 1; less looks like smoke."})
        .add("detail", &CloudVolume::detail, {"Carves billows and wisps that are finer than the voxels. 0 shows the file as it is."})
        .add("fps", &CloudVolume::fps, {"How many of a sequence's numbers pass each second.", "1/s", 0.001F, 1000, Style::logarithmic}).when(is_sequence)
        .add("start", &CloudVolume::start, {"The time of a sequence's first file.", "s", -1e6F, 1e6F, Style::unbounded}).when(is_sequence)
        .add("loop", &CloudVolume::loop, {"A sequence repeats. Otherwise its first and last files hold."}).when(is_sequence);
}

void add_clouds(Root& root) {
    auto clouds = root.section("clouds", &Scene::clouds);
    clouds.add("enabled", &Clouds::enabled, {"Draw the clouds and their shadows."})
        .add("evolution", &Clouds::evolution, {"How fast the shapes change as the wind carries them.", "", 0, 20, Style::logarithmic})
        .add("diffusion", &Clouds::diffusion, {"Sunlight scattered many times, which makes thick cloud white. 1 follows two-stream theory.", "", 0, 2})
        .add("powder", &Clouds::powder, {"Darkens thin edges on the side that faces the sun."})
        .add("ambient", &Clouds::ambient, {"Scales the light from the sky and the ground.", "", 0, 4})
        .add("volume_memory", &Clouds::volume_memory, {"GPU memory for the volumes, shared equally between their files. A grid that needs more is drawn from a coarser level.", "MB", 64, 1280}).when(has_volumes);
    clouds.section("phase", &Clouds::phase)
        .add("forward", &DualLobePhase::forward, {"Anisotropy of the forward lobe. Higher gives tighter silver linings.", "", 0, 0.98F})
        .add("backward", &DualLobePhase::backward, {"Anisotropy of the backward lobe.", "", -0.98F, 0})
        .add("backward_weight", &DualLobePhase::backward_weight, {"The backward lobe's share."});
    clouds.section("octaves", &Clouds::octaves)
        .add("count", &ScatteringOctaves::count, {"Orders of scattering that keep a direction. 1 is single scattering.", "", 1, 4})
        .add("extinction", &ScatteringOctaves::extinction, {"Each octave scales extinction by this.", "", 0.05F, 1})
        .add("contribution", &ScatteringOctaves::contribution, {"Each octave scales its light by this."})
        .add("anisotropy", &ScatteringOctaves::anisotropy, {"Each octave scales anisotropy by this."});
    add_cloud_layers(clouds);
    add_placed_clouds(clouds);
    add_cloud_volumes(clouds);
}

void add_weather_light(Root& root) {
    root.section("drops", &Scene::drops, Invalidates::nothing)
        .add("size", &Drops::size, {"Scales the drops and flakes round the camera. 0 leaves only the shafts.", "", 0, 4})
        .add("exposure", &Drops::exposure, {"How long a time their streaks show. An export with a shutter uses that instead.", "s", 0, 0.1F});
    root.section("optics", &Scene::optics)
        .add("rainbow", &Optics::rainbow, {"Both bows and the dark band between, in sunlit rain. 1 is true to nature.", "", 0, 4})
        .add("halo", &Optics::halo, {"The ring 22 degrees from the sun or the moon, in ice cloud.", "", 0, 4})
        .add("sun_dogs", &Optics::sun_dogs, {"Bright spots on each side of a low sun, in ice cloud.", "", 0, 4})
        .add("glory", &Optics::glory, {"Rings round the camera's shadow on water cloud, and the white cloudbow. 1 is true to droplets of one size.", "", 0, 4});
    auto lightning = root.section("lightning", &Scene::lightning, Invalidates::nothing);
    lightning.add("rate", &Lightning::rate, {"Flashes that come by chance, in the thickest cloud of the deepest layer.", "1/min", 0, 120, Style::logarithmic})
        .add("ground_share", &Lightning::ground_share, {"The share of those that strike the ground."}).when(has_rate)
        .add("position", &Lightning::position, position("They keep near this place: east, south.")).when(has_rate)
        .add("range", &Lightning::range, {"How near.", "m", 500, 1e5F, Style::logarithmic}).when(has_rate)
        .add("seed", &Lightning::seed, seed("Another number gives other times, places and bolts.")).when(has_rate)
        .add("brightness", &Lightning::brightness, {"Of every flash. Automatic exposure ignores them.", "", 0, 1000, Style::logarithmic});
    lightning.list("strikes", &Lightning::strikes, "strike", max_strikes, Invalidates::nothing)
        .add("time", &Strike::time, {"When it begins, at its brightest.", "s", -1e6F, 1e6F, Style::unbounded})
        .add("position", &Strike::position, position("East, south."))
        .add("to_ground", &Strike::to_ground, {"Otherwise it stays within the cloud."})
        .add("seed", &Strike::seed, seed("Another number gives another bolt."));
}

void add_fog(Root& root) {
    auto fog = root.section("fog", &Scene::fog);
    fog.add("enabled", &Fog::enabled, {"Draw the height fog and the fog volumes."})
        .add("mean_free_path", &Fog::mean_free_path, {"How far light gets, on average, at and below the base height.", "m", 1, 1e7F, Style::logarithmic})
        .add("base_height", &Fog::base_height, {"The fog is even below this altitude.", "m", -500, 10000})
        .add("max_height", &Fog::max_height, {"Density has fallen to a thousandth here. At or below the base height, the top is sharp.", "m", -500, 20000})
        .add("constant_mean_free_path", &Fog::constant_mean_free_path, {"A second fog, the same at every height. 0 for none.", "m", 0, 1e7F, Style::logarithmic})
        .add("albedo", &Fog::albedo, color("The share of light that the fog scatters and does not absorb."))
        .add("emission", &Fog::emission, glow("Its own glow, where it is opaque: red, green and blue."))
        .add("phase", &Fog::phase, choice("The phase function of the fog and its volumes.", {"isotropic", "rayleigh", "hg", "schlick", "cornette_shanks", "hg_draine"}))
        .add("anisotropy", &Fog::anisotropy, {"Higher gathers the fog's glow round each light.", "", -0.95F, 0.95F}).when(takes_anisotropy)
        .add("droplet_size", &Fog::droplet_size, {"The droplets' diameter, for the hg_draine phase function.", "um", 5, 50}).when(takes_droplet_size)
        .add("multiple_scattering", &Fog::multiple_scattering, {"Sunlight scattered many times, which keeps thick fog bright.", "", 0, 2})
        .add("ambient", &Fog::ambient, {"Scales the light from the sky and the ground.", "", 0, 4})
        .add("noise", &Fog::noise, {"Breaks the fog into banks that drift with the wind."})
        .add("noise_size", &Fog::noise_size, {"The width of those banks.", "m", 1, 20000, Style::logarithmic})
        .add("climb", &Fog::climb, {"How far above its top a dense fog creeps up the slopes, in wisps. Its mean free path must be under 3 km.", "m", 0, 1000})
        .add("range", &Fog::range, {"Most slices lie within this distance; a few coarse ones carry on to the horizon.", "m", 20, 50000, Style::logarithmic})
        .add("slice_uniformity", &Fog::slice_uniformity, {"0 crowds the slices near the camera; 1 spreads them evenly over the range."})
        .add("sharpness", &Fog::sharpness, {"Divides quality.froxel_size, for scenes that are about their shafts and beams.", "", 0.5F, 3});
    fog.section("filters", &Fog::filters)
        .add("jitter", &FogFilters::jitter, {"Move each cell's shadow sample from frame to frame, which trades bands for noise."})
        .add("reprojection", &FogFilters::reprojection, {"Average each cell with its past, which removes that noise."})
        .add("gaussian", &FogFilters::gaussian, {"Blur the light across each slice."});
    auto volumes = fog.list("volumes", &Fog::volumes, "fog volume", max_fog_volumes, Invalidates::nothing);
    add_solid(volumes)
        .add("mean_free_path", &FogVolume::mean_free_path, {"How far light gets, on average, inside.", "m", 0.1F, 1e7F, Style::logarithmic})
        .add("albedo", &FogVolume::albedo, color("The share of light that it scatters and does not absorb."))
        .add("emission", &FogVolume::emission, glow("Its own glow, where it is opaque: red, green and blue."))
        .add("blend", &FogVolume::blend, choice("How its extinction, per metre, combines with the fog and the volumes before it.", {"overwrite", "add", "multiply", "min", "max"}))
        .add("priority", &FogVolume::priority, {"Volumes are applied from the lowest priority to the highest, and then in the list's order.", "", -100, 100})
        .add("edge_fade", &FogVolume::edge_fade, {"The share of the way from its surface to its centre over which it fades in."})
        .add("fade_start", &FogVolume::fade_start, {"It begins to fade at this distance from the camera.", "m", 0, farthest_m, Style::logarithmic})
        .add("fade_end", &FogVolume::fade_end, {"It is gone at this distance.", "m", 0, farthest_m, Style::logarithmic})
        .add("mask", &FogVolume::mask, choice("What varies its density.", {"none", "noise", "image"}))
        .add("mask_image", &FogVolume::mask_image, {.help = "An image of square slices, from north to south, in one row, one column or a square grid. It fills the volume.", .file = &file_kind::image}).when(has_image_mask)
        .add("mask_strength", &FogVolume::mask_strength, {"How much of the density the mask can remove."}).when(has_mask)
        .add("mask_size", &FogVolume::mask_size, {"The width of the noise's puffs.", "m", 0.1F, 1e4F, Style::logarithmic}).when(has_noise_mask)
        .add("mask_scroll", &FogVolume::mask_scroll, {"The mask's velocity along the volume's own axes.", "m/s", -1000, 1000, Style::unbounded}).when(has_mask);
}

void add_lamps_and_props(Root& root) {
    auto lamps = root.list("lamps", &Scene::lamps, "lamp", max_lamps, Invalidates::nothing);
    add_listing(lamps)
        .add("type", &Lamp::type, choice("It shines all round, or in a cone.", {"point", "spot"}))
        .add("position", &Lamp::position, position("East, altitude, south."))
        .add("heading", &Lamp::heading, bearing("Where a spot points, clockwise from north.")).when(is_spot)
        .add("pitch", &Lamp::pitch, {"Where a spot points, up from level.", "deg", -90, 90}).when(is_spot)
        .add("intensity", &Lamp::intensity, {"A 1000-lumen bulb gives 80, a street lamp 3000, a searchlight a million.", "cd", 0, 1e9F, Style::logarithmic})
        .add("color", &Lamp::color, color("Its tint. The intensity holds for white."))
        .add("range", &Lamp::range, {"Its light fades out toward this distance. Shorter is faster.", "m", 0.1F, 1e5F, Style::logarithmic})
        .add("cone_angle", &Lamp::cone_angle, {"The full width of a spot's cone.", "deg", 1, 170}).when(is_spot)
        .add("cone_softness", &Lamp::cone_softness, {"The share of the cone's width over which it fades."}).when(is_spot)
        .add("radius", &Lamp::radius, {"The glowing bulb's. 0 hides it.", "m", 0, 100, Style::logarithmic})
        .add("volumetric", &Lamp::volumetric, {"Scales its light in fog, and not on surfaces.", "", 0, 16, Style::logarithmic})
        .add("shadows", &Lamp::shadows, {"Props and models cast shadows from it. Up to 8 lamps may have this."});
    auto props = root.list("props", &Scene::props, "prop", max_props, Invalidates::nothing);
    add_solid(props, {"box", "column", "sphere", "tree"})
        .add("on_ground", &Prop::on_ground, {"Its position's height is that of its foot above the terrain, and not its centre's altitude."})
        .add("albedo", &Prop::albedo, color("Its colour. A tree's foliage is green in proportion."))
        .add("count", &Prop::count, {"Copies to scatter, each turned and sized a little differently: a grove, for a tree.", "", 1, 4096, Style::logarithmic})
        .add("spread", &Prop::spread, {"The width and depth of the ellipse that the copies fill.", "m", 0, 1e5F, Style::unbounded}).when(is_scattered)
        .add("seed", &Prop::seed, seed("Another number gives other places and branches.")).when(is_random);
    auto models = root.list("models", &Scene::models, "model", max_models, Invalidates::nothing);
    add_listing(models)
        .add("file", &Model::file, {.help = "A glTF 2.0 file: .gltf or .glb. Its -Z is north.", .file = &file_kind::gltf})
        .add("position", &Model::position, position("Where its origin goes: east, altitude, south."))
        .add("on_ground", &Model::on_ground, {"Its position's height is above the terrain, and not an altitude."})
        .add("rotation", &Model::rotation, bearing("Its heading, pitch and roll."))
        .add("scale", &Model::scale, {"Metres for each of its units.", "", 1e-4F, 1e5F, Style::logarithmic})
        .add("emission", &Model::emission, {"How bright an emissive colour of 1 is: 1000 suits a lantern or a lit window.", "cd/m2", 0, 1e6F, Style::logarithmic})
        .add("lights", &Model::lights, {"Scales the point and spot lights that it holds. 0 turns them off.", "", 0, 1e4F, Style::logarithmic})
        .add("clip", &Model::clip, {"The name of the animation to play. Empty, it is the first; * plays them all together."})
        .add("playback", &Model::playback, choice("How its clip plays, from time 0 of the scene. rest shows the model as it is without any.", {"loop", "once", "rest"}))
        .add("speed", &Model::speed, {"Seconds of its clip for each of the scene's.", "", 0, 100, Style::logarithmic});
}

void add_picture(Root& root) {
    root.section("exposure", &Scene::exposure, Invalidates::nothing)
        .add("mode", &Exposure::mode, choice("Meter the picture, or use ev100.", {"auto", "manual"}))
        .add("ev100", &Exposure::ev100, {"Exposure value at ISO 100, in manual mode: 15 suits noon, -3 moonlight.", "EV", -10, 22}).when(is_manual)
        .add("compensation", &Exposure::compensation, {"Brightens the picture in either mode.", "EV", -8, 8})
        .add("adaptation", &Exposure::adaptation, {"How long automatic exposure takes to follow the light, in the window and in a sequence.", "s", 0, 10}).when(is_automatic);
    auto post = root.section("post", &Scene::post, Invalidates::nothing);
    post.add("white_balance", &Post::white_balance, {"Light of this temperature looks white. Lower cools the picture.", "K", 2500, 12000})
        .add("contrast", &Post::contrast, {"The steepness of the tone curve.", "", 0.5F, 2})
        .add("clarity", &Post::clarity, {"Local contrast, which brings out the relief of sunlit and of shaded cloud."})
        .add("saturation", &Post::saturation, {"0 is grey.", "", 0, 2})
        .add("bloom", &Post::bloom, {"The share of light that the lens spreads.", "", 0, 0.5F});
    post.section("sun_rays", &Post::sun_rays, Invalidates::nothing)
        .add("intensity", &SunRays::intensity, {"Stylised screen-space rays from the sun. 0 turns them off.", "", 0, 4})
        .add("threshold", &SunRays::threshold, {"Only what is brighter than this, after exposure, casts rays.", "", 0, 8}).when(casts_rays)
        .add("range", &SunRays::range, {"Their length, in picture heights.", "", 0.05F, 2}).when(casts_rays)
        .add("power", &SunRays::power, {"How quickly they fade along that length.", "", 0.25F, 8}).when(casts_rays)
        .add("color", &SunRays::color, color("Their tint.")).when(casts_rays);
    root.section("quality", &Scene::quality)
        .add("cloud_steps", &Quality::cloud_steps, {"Steps through cloud, relative to the medium tier.", "", 0.25F, 4, Style::logarithmic})
        .add("light_samples", &Quality::light_samples, {"Cone samples toward the sun from each lit point.", "", 2, 8})
        .add("light_cells", &Quality::light_cells, {"The width of each of the four nested grids of diffuse light. More cells carry its detail farther.", "cells", 24, 192})
        .add("shadow_size", &Quality::shadow_size, {"The width of each layer's shadow map.", "texels", 128, 2048, Style::logarithmic})
        .add("froxel_size", &Quality::froxel_size, {"The width of a cell of fog and light shafts.", "px", 4, 32})
        .add("froxel_slices", &Quality::froxel_slices, {"Cells from the camera to the horizon.", "", 16, 192})
        .add("terrain_steps", &Quality::terrain_steps, {"Steps across the terrain, relative to the medium tier.", "", 0.25F, 4, Style::logarithmic})
        .add("render_scale", &Quality::render_scale, {"Real-time frames are drawn at this share of the size, and enlarged.", "", 0.25F, 1});
    root.section("output", &Scene::output, Invalidates::nothing)
        .add("size", &Output::size, {"The picture's width and height.", "px", 1, Output::longest_side, Style::unbounded})
        .add("fps", &Output::fps, {"Frames a second. 23.976, 29.97 and 59.94 stand for the exact rates of NTSC, such as 30000/1001.", "1/s", 0.001F, 10000, Style::logarithmic})
        .add("frames", &Output::frames, {"The first and the last frame of a video or a sequence. Frame 0 is at time 0. With [0, -1], a video runs to the last keyframe.", "", -1, Output::last_frame, Style::unbounded})
        .add("samples", &Output::samples, {"For each pixel. 0 stands for 8, or 64 in the path tracer.", "", 0, 1 << 22, Style::logarithmic});
}
// clang-format on

ParameterTable build_table() {
    ParameterTable table;
    const auto whole_scene = [](Scene& scene, std::size_t) -> Scene& { return scene; };
    Root root(table, "", whole_scene, false, Invalidates::nothing);
    root.add("interpolation", &Scene::interpolation,
             choice("How values pass from one key to the next, unless a keyframe says otherwise.",
                    {interpolation_names.begin(), interpolation_names.end()}));
    root.add("time", &Scene::time,
             {"Where the clock starts, unless --time or --frames is given.", "s", -1e9F, 1e9F, Style::unbounded});
    Root(table, "", whole_scene, false, Invalidates::history)
        .add("loop", &Scene::loop,
             {"The sky repeats exactly after this long; with 0, never. Keyframes do not repeat.", "s", 0, 1e6F,
              Style::unbounded});
    add_camera(root);
    add_sky(root);
    add_ground(root);
    add_clouds(root);
    add_weather_light(root);
    add_fog(root);
    add_lamps_and_props(root);
    add_picture(root);
    return table;
}

}  // namespace

const ParameterTable& parameter_table() {
    static const ParameterTable table = build_table();
    return table;
}

}  // namespace virga
