// Stratus, stratocumulus, altocumulus and nimbostratus: soft cells that are thick in the middle, and thin to lace.
#include "clouds/shapes/billows.glsl"

MediumSample deck_medium(int index, SamplePoint at, int level) {
    Style style;
    style.firmness = 0.66;
    style.reaches = vec3(0.45, 0.24, 0.42);
    style.torn = -0.25;
    style.tearing = vec4(0.5, 0.83, 1.25, 0.4);
    style.shape_repeats = 1.0;
    style.folds = 2.45;
    style.reliefs = vec2(1.0);
    style.fraying = 0.0;
    style.smooth_folds = vec2(0.35, 0.7);
    style.holding = 0.0;
    style.sag = vec2(0.58, 0.58);
    style.lift = 0.14;
    style.rounding = 0.3;
    style.slope = 1.0;
    style.lace = 0.16;
    style.edges = vec2(0.018, 0.055);
    style.mixed = vec3(-0.3, 0.2, 0.25);
    style.thinnest = vec3(0.22, 1.0, 0.25);
    style.mottling = vec2(0.0, 4.5);
    select_layer(index);
    return billows(style, at, level);
}
