// Edits that change several values at once.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

struct TypicalLayer {
    const char* name;
    float base;
    float thickness;
    float extinction;
    float lifetime;
    float layering;
};

// From the lowest to the highest.
inline constexpr std::array<TypicalLayer, 11> typical_layers{{{"stratus", 800, 450, 0.03F, 3600, 1},
                                                              {"nimbostratus", 1100, 3000, 0.02F, 7200, 0.8F},
                                                              {"stratocumulus", 1600, 700, 0.05F, 2400, 0.65F},
                                                              {"cumulus", 1500, 1800, 0.08F, 900, 0.25F},
                                                              {"congestus", 1500, 5000, 0.08F, 1500, 0},
                                                              {"cumulonimbus", 1500, 10000, 0.08F, 3600, 0},
                                                              {"altocumulus", 4200, 300, 0.02F, 1200, 0.4F},
                                                              {"lenticular", 4000, 1500, 0.03F, 7200, 0},
                                                              {"cirrocumulus", 7500, 120, 0.008F, 1800, 0},
                                                              {"cirrostratus", 8000, 400, 0.001F, 7200, 0},
                                                              {"cirrus", 8500, 300, 0.003F, 3600, 0}}};

/// Gives the first layer a type, with the values that are usual for it.
void set_cloud_type(Editor& editor, const TypicalLayer& typical);
/// Gives each layer another seed, or a clear sky its first layer.
void make_new_clouds(Editor& editor);
/// Paints from where the brush last was, unless the stroke `starts`, to a place in the weather map.
void paint_stroke(Editor& editor, const Renderer& renderer, glm::vec2 to, bool starts, bool erases);

/// From 0, for a trace of mist, to 1, for fog that fills the valleys.
float fog_amount(const Fog& fog);
void set_fog_amount(Editor& editor, float amount);

void aim_sun(Editor& editor, glm::vec3 direction);
void add_bookmark(Editor& editor);

}  // namespace virga
