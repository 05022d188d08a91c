// The one definition of cloud density, for the march, the shadows, the ambient light and the path tracer.
// `medium` is always known when the shader is compiled, so each test here costs nothing.
#include "clouds/media/cirrus.glsl"
#include "clouds/media/heaped.glsl"
#include "clouds/media/rain.glsl"
#include "clouds/media/uniform.glsl"

// A cheap bound, for skipping empty space.
Envelope cloud_envelope(vec3 p, float altitude) {
    if (medium == HEAPED) return heaped_envelope(p, altitude);
    if (medium == CIRRUS) return cirrus_envelope(p, altitude);
    if (medium == RAIN) return rain_envelope(p, altitude);
    return uniform_envelope(p, altitude);
}

// The large shapes, which are enough for shadows.
Cloud cloud_body(vec3 p, Envelope e) {
    if (medium == HEAPED) return heaped_body(p, e);
    if (medium == CIRRUS) return cirrus_body(p, e);
    if (medium == RAIN) return rain_body(p, e);
    return uniform_body(p, e);
}

// `footprint` is the width of a pixel there, in metres.
Cloud cloud_detail(Cloud body, float footprint) {
    if (medium == HEAPED) return heaped_detail(body, footprint);
    return body;
}

// The finest erosion, which only ever removes cloud.
Cloud cloud_grain(vec3 p, Cloud detailed, float footprint) {
    if (medium == HEAPED) return heaped_grain(p, detailed, footprint);
    return detailed;
}

// The vertical optical depth, roughly.
float cloud_column(vec2 xz) {
    if (medium == HEAPED) return heaped_column(xz);
    if (medium == CIRRUS) return cirrus_column(xz);
    return uniform_column(xz);
}

// No point of the sheet has more.
float peak_extinction() {
    if (medium == RAIN) return HEAVY_RAIN_EXTINCTION;
    return layer.extinction * (medium == CIRRUS ? DENSEST_CIRRUS : sheet.peak_density);
}

// The large shapes' mean extinction over a stretch `blur` metres long.
float coarse_extinction(vec3 p, float blur) {
    return blurred_extinction(cloud_body(p, cloud_envelope(p, altitude_of(p))), blur);
}
