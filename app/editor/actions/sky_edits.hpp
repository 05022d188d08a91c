// Edits that change several values at once.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// Those that have usual values, from the lowest to the highest.
std::vector<TypeTraits> natural_cloud_types();

/// Gives a layer a type, with the values that are usual for it.
void set_cloud_type(Editor& editor, std::size_t layer, const TypeTraits& type);
/// Adds such a layer, and selects it.
void add_layer(Editor& editor, const TypeTraits& type);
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
