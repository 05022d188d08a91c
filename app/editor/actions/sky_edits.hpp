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
    float rain_reach;
    // These two are for a new layer.
    float coverage;
    float precipitation;
};

// From the lowest to the highest.
inline constexpr std::array<TypicalLayer, 11> typical_layers{{
    {"stratus", 800, 450, 0.03F, 3600, 1, 1.2F, 0.8F, 0},
    {"nimbostratus", 1100, 3000, 0.02F, 7200, 0.8F, 1.6F, 0.97F, 0.5F},
    {"stratocumulus", 1600, 700, 0.05F, 2400, 0.65F, 1.2F, 0.65F, 0},
    {"cumulus", 1500, 1800, 0.08F, 900, 0.25F, 1.2F, 0.25F, 0},
    {"congestus", 1500, 5000, 0.08F, 1500, 0, 1.4F, 0.15F, 0},
    {"cumulonimbus", 1500, 10000, 0.08F, 3600, 0, 1.6F, 0.15F, 0.6F},
    {"altocumulus", 4200, 300, 0.02F, 1200, 0.4F, 0.3F, 0.5F, 0},
    {"lenticular", 4000, 1500, 0.03F, 7200, 0, 0.6F, 0.15F, 0},
    {"cirrocumulus", 7500, 120, 0.008F, 1800, 0, 0.6F, 0.5F, 0},
    {"cirrostratus", 8000, 400, 0.001F, 7200, 0, 0.6F, 0.85F, 0},
    {"cirrus", 8500, 300, 0.003F, 3600, 0, 0.6F, 0.4F, 0},
}};

/// Gives a layer a type, with the values that are usual for it.
void set_cloud_type(Editor& editor, std::size_t layer, const TypicalLayer& typical);
/// Adds such a layer, and selects it.
void add_layer(Editor& editor, const TypicalLayer& typical);
/// Gives each layer another seed.
void make_new_clouds(Editor& editor);
/// Paints from where the brush last was, unless the stroke `starts`, to a place in the weather map.
void paint_stroke(Editor& editor, const Renderer& renderer, glm::vec2 to, bool starts, bool erases);

/// Puts lightning that is off, and has not been placed, in front of the camera.
void aim_idle_lightning(Editor& editor);
/// One flash, at this moment and in front of the camera.
void add_strike(Editor& editor, Renderer& renderer);

void add_bookmark(Editor& editor);

}  // namespace virga
