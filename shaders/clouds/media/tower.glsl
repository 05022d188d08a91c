// Congestus and cumulonimbus: turrets that rise from lesser heaps, with lobes on them.
#include "clouds/shapes/billows.glsl"

MediumSample tower_medium(int index, SamplePoint at, int level) {
    Style style;
    style.firmness = 0.85;
    style.reaches = vec3(0.34, 0.09, 0.09);
    style.torn = -1.3;
    style.tearing = vec4(1.4, 1.15, 1.8, 0.77);
    style.shape_repeats = 2.0;
    style.folds = 2.5;
    style.reliefs = vec2(0.45, 0.8);
    style.fraying = 0.3;
    style.smooth_folds = vec2(0.2, 0.45);
    style.holding = 0.85;
    style.sag = vec2(0.45, 0.22);
    style.lift = 0.0;
    style.rounding = 0.08;
    style.slope = 0.7;
    style.lace = 0.01;
    style.edges = vec2(0.001, 0.018);
    style.mixed = vec3(-0.13, -0.02, 0.18);
    style.thinnest = vec3(0.3, 0.5, 1.0);
    style.mottling = vec2(2.0, 3.5);
    select_layer(index);
    return billows(style, at, level);
}
