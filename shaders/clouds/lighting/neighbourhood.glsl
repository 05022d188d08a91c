// The cloud round a point, nearer than the light volume can see: how far that reaches, and what is known of it.
#include "clouds/density/media.glsl"
#include "clouds/light_volume/lookup.glsl"
#include "clouds/optics/fitted.glsl"
#include "clouds/optics/optics.glsl"
#include "clouds/shapes/medium.glsl"
#include "sky/lights.glsl"

// Optical depths along the light.
struct Cone {
    float toward;
    float behind;
};

// A cloud's shape over the distance that diffuse light spreads in it.
struct Shape {
    vec3 outward;     // its normal, which is shorter where it has no clear side
    float enclosure;  // from 0 on a wisp or a peak to 1 in a crease
};

struct Extent {
    float free_path;  // of transport, or a cell of the light volume if that is less
    vec2 reach;       // of the cone, toward the light and away from it
    bvec2 cut_short;  // by the medium's shell
};

// The light volume's cells, in transport mean free paths.
float cell_depth(Medium own, VolumeScale scale) {
    return scale.cell * (1.0 - cloud_anisotropy()) * own.usual_extinction;
}

// `lumpiness` runs from 0 in a level sheet to 1 in a heap. A sheet is smooth, so its samples can reach farther: as far
// up and down, whatever the light's slant.
Extent extent_at(SamplePoint at, Medium own, VolumeScale scale, float lumpiness) {
    const float SHEET_REACH = 3.0;  // cells
    const float GRAZING_MU = 0.1;
    float free_path = scale.cell / max(cell_depth(own, scale), 1.0);
    // The reach also shapes the sky's light, which must not jump as the sun hands over to the moon.
    float slant = dot(up_at(at.p, at.altitude), key_light.direction) * key_share;
    float radius = mix(length(vec2(HEAP_REACH * free_path, scale.cell)),
                       scale.cell * SHEET_REACH / max(abs(slant), GRAZING_MU), square(square(1.0 - lumpiness)));
    vec2 shell = vec2(own.bottom, own.top);
    float altitude = clamp(at.altitude, shell.x + 0.01, shell.y - 0.01);
    vec2 to_faces = vec2(distance_to_face(shell, altitude, slant), distance_to_face(shell, altitude, -slant));
    return Extent(free_path, min(to_faces, radius), lessThan(to_faces, vec2(radius)));
}
