// The layout of the LUTs that depend on where the camera is. Columns are azimuth. The upper half of the rows is
// the sky and the lower half the ground, each crowding toward the horizon, and no lookup blends across it.
#include "lib/planet.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

vec2 panorama_uv(vec3 direction, bool hits_ground, float rows) {
    float horizon = horizon_mu(sky_altitude);
    float from_horizon = sqrt(ramp(horizon, hits_ground ? -1.0 : 1.0, direction.y));
    float half_rows = from_horizon * (0.5 * rows - 1.0) + 0.5;
    float azimuth = atan(direction.x, direction.z == 0.0 ? 1e-9 : direction.z);
    return vec2(azimuth / (2.0 * PI), 0.5 + (hits_ground ? -half_rows : half_rows) / rows);
}

vec3 panorama_direction(ivec2 texel, vec2 size, out bool hits_ground) {
    float half_rows = float(texel.y) + 0.5 - 0.5 * size.y;
    hits_ground = half_rows < 0.0;
    float from_horizon = (abs(half_rows) - 0.5) / (0.5 * size.y - 1.0);
    float mu = mix(horizon_mu(sky_altitude), hits_ground ? -1.0 : 1.0, max(square(from_horizon), 1e-6));
    float azimuth = 2.0 * PI * (float(texel.x) + 0.5) / size.x;
    return vec3(sin(azimuth), 0.0, cos(azimuth)) * safe_sqrt(1.0 - mu * mu) + vec3(0.0, mu, 0.0);
}
