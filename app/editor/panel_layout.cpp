#include "app/editor/panel_layout.hpp"

#include <algorithm>
#include <map>

namespace virga {
namespace {

using Axes = std::array<const char*, 3>;
constexpr Axes place_axes{"East", "Up", "South"};
constexpr Axes ground_axes{"East", "South"};
constexpr Axes extent_axes{"Width", "Height", "Depth"};
constexpr Axes turns_axes{"Heading", "Tilt", "Roll"};
constexpr Axes channels_axes{"Red", "Green", "Blue"};
constexpr Axes ends_axes{"Black", "White"};
constexpr Axes sides_axes{"Width", "Height"};
constexpr Axes range_axes{"First", "Last"};
constexpr Axes lower_axes{"Base", "20%", "40%"};
constexpr Axes upper_axes{"60%", "80%", "Top"};

struct Placing {
    const PanelLayout* panel;
    const RowLayout* row;
};

const Placing& placing_of(const Parameter& parameter) {
    static const std::map<const Parameter*, Placing> placings = [] {
        std::map<const Parameter*, Placing> found;
        for (const PanelLayout& panel : panel_layouts()) {
            for (const RowGroup& group : panel.groups) {
                for (const RowLayout& row : group.rows) found[panel.slot(row, 0).parameter] = {&panel, &row};
            }
        }
        return found;
    }();
    return placings.at(&parameter);
}

}  // namespace

const std::vector<PanelLayout>& panel_layouts() {
    // clang-format off
    static const std::vector<PanelLayout> panels{
        {"camera", "Camera", {
            {"", {
                {"camera.fov", "Lens"}, {"camera.position", "Position", {}, place_axes}, {"camera.heading", "Heading"},
                {"camera.pitch", "Tilt"}, {"camera.roll", "Roll", {-45, 45}}}},
            {"From a glTF file", {
                {"camera.file", "File"}, {"camera.file_origin", "Its origin", {}, place_axes}}},
        }},
        {"sun", "Sun", {
            {"", {
                {"sun.hour", "Time of day"}, {"sun.mode", "Placed by"}, {"sun.elevation", "Height", {-20, 90}},
                {"sun.azimuth", "Direction"}}},
            {"Place and date", {
                {"sun.date", "Date"}, {"sun.latitude", "Latitude"}, {"sun.longitude", "Longitude"},
                {"sun.time_zone", "Time zone"}, {"sun.utc_offset", "Ahead of UTC"}}},
            {"Light", {
                {"sun.illuminance", "Strength", {1e3F, 1e6F}}, {"sun.disc", "Show the disc"}}},
        }},
        {"night", "Night", {
            {"", {
                {"moon.enabled", "Moon"}, {"moon.phase", "Moon phase"}, {"stars.brightness", "Stars", {0.05F, 20}},
                {"town.luminance", "Town glow", {0.01F, 10}}}},
            {"Moon", {
                {"moon.mode", "Placed by"}, {"moon.elevation", "Height", {-20, 90}}, {"moon.azimuth", "Direction"},
                {"moon.illuminance", "Strength", {0.01F, 10}}}},
            {"Town", {
                {"town.color", "Colour"}, {"town.position", "Position", {}, ground_axes}, {"town.radius", "Radius"}}},
        }},
        {"atmosphere", "Air", {
            {"", {
                {"atmosphere.aerosol_optical_depth", "Haze", {0.005F, 1}}, {"atmosphere.aerosol_height", "Haze depth"},
                {"atmosphere.patchiness", "Haze banks"}}},
            {"Physics", {
                {"atmosphere.aerosol_albedo", "Haze whiteness", {0.5F, 1}},
                {"atmosphere.aerosol_anisotropy", "Glow round sun"}, {"atmosphere.ozone", "Ozone"},
                {"atmosphere.enabled", "Atmosphere"}}},
        }},
        {"wind", "Wind", {
            {"", {
                {"wind.speed", "Wind", {0.5F, 100}}, {"wind.direction", "Blows from"},
                {"clouds.evolution", "Churn", {0.1F, 20}}, {"loop", "Loops after", {0, 120}}}},
        }},
        {"clouds", "Cloud light", {
            {"", {
                {"clouds.enabled", "Show clouds"}, {"clouds.diffusion", "Inner glow"},
                {"clouds.ambient", "Sky light", {0, 2}}, {"clouds.powder", "Dark edges"},
                {"clouds.phase.forward", "Silver lining", {0.5F, 0.98F}}}},
            {"Drops and flakes", {
                {"drops.size", "Drop size", {0, 3}}, {"drops.exposure", "Streak time"}}},
            {"Bows and halos", {
                {"optics.rainbow", "Rainbow"}, {"optics.halo", "Halo"}, {"optics.sun_dogs", "Sun dogs"},
                {"optics.glory", "Glory"}}},
            {"Scattering", {
                {"clouds.phase.backward", "Back lobe"}, {"clouds.phase.backward_weight", "Back lobe share", {0, 0.5F}},
                {"clouds.octaves.count", "Octaves"}, {"clouds.octaves.extinction", "Octave density"},
                {"clouds.octaves.contribution", "Octave light"}, {"clouds.octaves.anisotropy", "Octave focus"}}},
        }},
        {"lightning", "Lightning", {
            {"", {
                {"lightning.rate", "Lightning", {0.5F, 120}}, {"lightning.brightness", "Brightness", {0.05F, 20}},
                {"lightning.ground_share", "Hit the ground"}}},
            {"Where", {
                {"lightning.position", "Position", {}, ground_axes}, {"lightning.range", "Spread"},
                {"lightning.seed", "Seed"}}},
        }},
        {"fog", "Fog", {
            {"", {
                {"fog.enabled", "Show fog"}, {"fog.mean_free_path", "Fog visibility", {30, 1e5F}},
                {"fog.base_height", "Even up to", {0, 3000}}, {"fog.max_height", "Gone by", {0, 5000}},
                {"fog.albedo", "Colour"}}},
            {"Shape", {
                {"fog.noise", "Banks"}, {"fog.noise_size", "Bank size", {20, 5000}}, {"fog.climb", "Climbs slopes"},
                {"fog.constant_mean_free_path", "Visibility aloft", {100, 1e6F}}}},
            {"Light", {
                {"fog.multiple_scattering", "Inner glow"}, {"fog.ambient", "Sky light", {0, 2}},
                {"fog.phase", "Scattering"}, {"fog.anisotropy", "Glow round lights"},
                {"fog.droplet_size", "Droplet size"}, {"fog.emission", "Own glow", {}, channels_axes}}},
            {"Detail", {
                {"fog.sharpness", "Beam sharpness"}, {"fog.range", "Detail reaches"},
                {"fog.slice_uniformity", "Even slices"}, {"fog.filters.jitter", "Jitter"},
                {"fog.filters.reprojection", "Smooth over time"}, {"fog.filters.gaussian", "Blur"}}},
        }},
        {"terrain", "Terrain", {
            {"", {
                {"terrain.enabled", "Show terrain"}, {"terrain.height", "Peak height", {10, 4000}}, {"terrain.seed", "Seed"},
                {"terrain.tree_line", "Tree line", {0, 4000}}, {"terrain.snow_line", "Snow line", {0, 5000}},
                {"terrain.farmland", "Farmland"}}},
            {"Your own land", {
                {"terrain.heightmap", "Height map"}, {"terrain.georeferenced", "Georeferenced"},
                {"terrain.heightmap_rules", "Read by rules"}, {"terrain.heightmap_width", "Map width", {100, 1e5F}},
                {"terrain.heightmap_range", "Altitude of", {}, ends_axes}, {"terrain.color_map", "Colour map"}}},
            {"Ground", {
                {"terrain.offset", "Slide", {}, ground_axes}, {"ground.albedo", "Ground colour"},
                {"ground.wetness", "Wet ground"}, {"ground.snow", "Lying snow"}, {"ground.visible", "Show the ground"}}},
        }},
        {"water", "Water", {
            {"", {
                {"water.enabled", "Show water"}, {"water.level", "Level", {0, 2000}}, {"water.waves", "Waves"},
                {"water.color", "Colour"}}},
        }},
        {"post", "Grade", {
            {"", {
                {"exposure.compensation", "Exposure", {-4, 4}}, {"post.white_balance", "White balance"},
                {"post.contrast", "Contrast"}, {"post.clarity", "Clarity"}, {"post.saturation", "Saturation"},
                {"post.bloom", "Bloom", {0, 0.2F}}}},
            {"Metering", {
                {"exposure.mode", "Metering"}, {"exposure.ev100", "Exposure value"},
                {"exposure.adaptation", "Adapts over", {0, 3}}}},
            {"Sun rays", {
                {"post.sun_rays.intensity", "Sun rays"}, {"post.sun_rays.threshold", "Threshold"},
                {"post.sun_rays.range", "Length"}, {"post.sun_rays.power", "Falloff"},
                {"post.sun_rays.color", "Colour"}}},
        }},
        {"quality", "Quality", {
            {"", {
                {"quality.render_scale", "Preview scale"}, {"quality.cloud_steps", "Cloud steps"},
                {"quality.light_samples", "Light samples"}, {"quality.light_cells", "Light grid"},
                {"quality.shadow_size", "Shadow size"}, {"quality.froxel_size", "Fog cell size"},
                {"quality.froxel_slices", "Fog slices"}, {"quality.terrain_steps", "Terrain steps"},
                {"clouds.volume_memory", "Volume memory"}}},
        }},
        {"output", "Shot", {
            {"", {
                {"output.size", "Size", {}, sides_axes}, {"output.frames", "Frames", {}, range_axes},
                {"output.fps", "Frame rate"}, {"output.samples", "Samples", {1, 256}}, {"interpolation", "New keys"},
                {"time", "Opens at"}}},
        }},
        {"clouds.layers", "Cloud layer", {
            {"", {
                {"type", "Cloud type"}, {"coverage", "Cloud amount"}, {"base", "Cloud height", {100, 12000}},
                {"thickness", "Thickness"}, {"size", "Cloud size"}, {"extinction", "Density", {1e-4F, 0.5F}},
                {"precipitation", "Rain or snow"}, {"precipitation_kind", "Falls as"}, {"upslope", "Hugs the land"},
                {"seed", "Seed"}}},
            {"Shape", {
                {"billows", "Billows"}, {"wisps", "Wisps"}, {"layering", "Flatness"}, {"shear", "Lean"},
                {"shape_turn", "Lean direction"}, {"type_variation", "Variety"}, {"base_variation", "Uneven bases"},
                {"scud", "Scud"}, {"shelves", "Shelves"}, {"albedo", "Whiteness", {0.5F, 1}},
                {"rain_reach", "Rain reach"}}},
            {"Pattern", {
                {"clustering", "Clustering"}, {"fronts", "Fronts"}, {"streets", "Streets"}, {"waves", "Ripples"},
                {"row_bearing", "Street direction"}, {"offset", "Slide", {}, ground_axes}}},
            {"Life and motion", {
                {"lifetime", "Lifetime", {30, 10800}}, {"age", "Age"}, {"wind_scale", "Wind speed", {0, 4}},
                {"wind_turn", "Wind turn"}}},
            {"Width by height", {
                {"lower_profile", "Lower", {}, lower_axes}, {"upper_profile", "Upper", {}, upper_axes}}},
            {"Weather map", {
                {"weather_map", "Image"}, {"weather_size", "Map width"}, {"bent_painting", "Bend the paint"}}},
            {"Name and visibility", {
                {"name", "Name"}, {"visible", "Visible"}}},
        }},
        {"clouds.placed", "Placed cloud", {
            {"", {
                {"species", "Species"}, {"seed", "Seed"}, {"keep_shape", "Keep shape"},
                {"density", "Density", {0.05F, 4}}, {"erosion", "Erosion"}}},
            {"Outline", {
                {"shape", "Shape"}, {"file", "Model"}, {"flat_base", "Flat base"},
                {"position", "Position", {}, place_axes}, {"size", "Size", {}, extent_axes},
                {"rotation", "Rotation", {}, turns_axes}}},
            {"Life", {
                {"age", "Age", {0, 1}}, {"lifetime", "Lifetime"}, {"drifts", "Drifts"}}},
            {"Among other clouds", {
                {"mode", "Acts to"}, {"clears", "Removes"}, {"layer", "Like layer"}}},
            {"Scatter", {
                {"count", "Count", {1, 64}}, {"spread", "Spread", {}, ground_axes}}},
            {"Name and visibility", {
                {"name", "Name"}, {"group", "Group"}, {"visible", "Visible"}}},
        }},
        {"clouds.volumes", "Cloud volume", {
            {"", {
                {"extinction", "Density", {1e-3F, 10}}, {"detail", "Added detail"}, {"scale", "Scale", {0.01F, 1000}},
                {"position", "Position", {}, place_axes}, {"rotation", "Rotation", {}, turns_axes},
                {"albedo", "Whiteness"}}},
            {"File", {
                {"file", "File"}, {"grid", "Grid"}, {"up", "Up axis"}}},
            {"Sequence", {
                {"fps", "Files a second", {0.1F, 120}}, {"start", "Starts at"}, {"loop", "Loop"}}},
            {"Name and visibility", {
                {"name", "Name"}, {"visible", "Visible"}}},
        }},
        {"fog.volumes", "Fog volume", {
            {"", {
                {"mean_free_path", "Fog visibility", {1, 1e4F}}, {"shape", "Shape"}, {"edge_fade", "Soft edge"},
                {"albedo", "Colour"}, {"position", "Position", {}, place_axes}, {"size", "Size", {}, extent_axes},
                {"rotation", "Rotation", {}, turns_axes}}},
            {"Texture", {
                {"mask", "Texture"}, {"mask_strength", "Strength"}, {"mask_size", "Puff size"}, {"mask_image", "Image"},
                {"mask_scroll", "Drift", {}, extent_axes}}},
            {"Blending", {
                {"blend", "Blend"}, {"priority", "Priority", {-10, 10}}, {"fade_start", "Fades from"},
                {"fade_end", "Gone by"}, {"emission", "Own glow", {}, channels_axes}}},
            {"Name and visibility", {
                {"name", "Name"}, {"visible", "Visible"}}},
        }},
        {"models", "Model", {
            {"", {
                {"position", "Position", {}, place_axes}, {"on_ground", "On the ground"},
                {"rotation", "Rotation", {}, turns_axes}, {"scale", "Scale", {0.01F, 100}}}},
            {"File and light", {
                {"file", "File"}, {"emission", "Own glow", {1, 1e5F}}, {"lights", "Its lamps", {0.01F, 100}}}},
            {"Animation", {
                {"clip", "Clip"}, {"playback", "Playback"}, {"speed", "Speed", {0.1F, 10}}}},
            {"Name and visibility", {
                {"name", "Name"}, {"visible", "Visible"}}},
        }},
        {"lamps", "Lamp", {
            {"", {
                {"type", "Kind"}, {"intensity", "Brightness", {1, 1e9F}}, {"color", "Colour"},
                {"range", "Reach", {1, 2e4F}}, {"position", "Position", {}, place_axes}}},
            {"Spot", {
                {"heading", "Heading"}, {"pitch", "Tilt"}, {"cone_angle", "Cone"}, {"cone_softness", "Soft edge"}}},
            {"Light", {
                {"volumetric", "Glow in fog", {0.1F, 16}}, {"radius", "Bulb size", {0.01F, 20}}, {"shadows", "Shadows"}}},
            {"Name and visibility", {
                {"name", "Name"}, {"visible", "Visible"}}},
        }},
        {"props", "Prop", {
            {"", {
                {"shape", "Shape"}, {"albedo", "Colour"}, {"position", "Position", {}, place_axes},
                {"on_ground", "On the ground"}, {"size", "Size", {}, extent_axes},
                {"rotation", "Rotation", {}, turns_axes}}},
            {"Scatter", {
                {"count", "Copies"}, {"spread", "Spread", {}, ground_axes}, {"seed", "Seed"}}},
            {"Name and visibility", {
                {"name", "Name"}, {"visible", "Visible"}}},
        }},
        {"lightning.strikes", "Strike", {
            {"", {
                {"time", "Time"}, {"position", "Position", {}, ground_axes}, {"to_ground", "Hit the ground"},
                {"seed", "Seed"}}},
        }},
        {"bookmarks", "Bookmark", {
            {"", {
                {"name", "Name"}, {"fov", "Field of view"}, {"position", "Position", {}, place_axes},
                {"heading", "Heading"}, {"pitch", "Tilt"}, {"roll", "Roll", {-45, 45}}}},
        }},
    };
    // clang-format on
    return panels;
}

Slot PanelLayout::slot(const RowLayout& row, std::size_t item) const {
    const std::string_view key = row.key;
    const std::size_t dot = key.rfind('.');
    const std::string_view section =
        find_list(id) != nullptr ? id : key.substr(0, dot == std::string_view::npos ? 0 : dot);
    for (const Parameter& parameter : parameter_table().parameters) {
        if (parameter.name == key.substr(dot + 1) && parameter.section == section) return {&parameter, item};
    }
    throw std::logic_error(std::string(key) + " is in a panel, but is no parameter");
}

const PanelLayout* find_panel(std::string_view id) {
    const auto found = std::ranges::find(panel_layouts(), id, &PanelLayout::id);
    return found == panel_layouts().end() ? nullptr : &*found;
}

const PanelLayout& panel_of(const Parameter& parameter) {
    return *placing_of(parameter).panel;
}

const RowLayout& row_of(const Parameter& parameter) {
    return *placing_of(parameter).row;
}

}  // namespace virga
