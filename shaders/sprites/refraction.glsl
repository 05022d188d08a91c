// The air bends a ray toward the ground, so what lies beyond it is seen higher than it is.
#include "frame/view.glsl"
#include "sky/atmosphere.glsl"

// From sea level (Bennett 1982): 34 arcminutes at the horizon.
float refraction_from_sea(float seen) {
    float angle = radians(degrees(seen) + 7.31 / (degrees(seen) + 4.4));
    return radians(1.0 / 60.0) * cos(angle) / sin(angle);
}

// For a ray seen at this elevation. Bending goes as the air's density. A ray that first dips is bent as a level one at
// its lowest point is, on both sides of that, less the part that lies behind the camera.
float refraction(float seen) {
    float dip = min(max(-seen, 0.0), safe_sqrt(2.0 * view.altitude / PLANET_RADIUS_M));
    float lowest = view.altitude - 0.5 * PLANET_RADIUS_M * dip * dip;
    float upward = exp(-view.altitude / RAYLEIGH_HEIGHT) * refraction_from_sea(max(seen, dip));
    float whole = 2.0 * refraction_from_sea(0.0) * exp(-max(lowest, 0.0) / RAYLEIGH_HEIGHT);
    return atmosphere.enabled ? (seen >= 0.0 ? upward : whole - upward) : 0.0;
}

float elevation_of(vec3 direction) { return atan(direction.y, length(direction.xz)); }

vec3 raised(vec3 direction, float angle) {
    vec3 upward = vec3(0.0, 1.0, 0.0) - direction * direction.y;
    return normalize(direction + upward * (angle / max(length(upward), 1e-3)));
}

vec3 airless_direction(vec3 seen) { return raised(seen, -refraction(elevation_of(seen))); }

vec3 seen_direction(vec3 airless) {
    const int ROUNDS = 6;
    const float DAMPING = 0.7;
    const float SETTLED = 2e-6;  // radians
    float elevation = elevation_of(airless);
    float lowest = horizon_mu(view.altitude) * (0.5 * PI) - 2.0 * refraction_from_sea(0.0);
    float lift = 0.0;
    float left;
    int round_index = 0;
    // High up, the first round is exact enough. What is under the horizon needs none.
    do {
        float bent = refraction(elevation + lift);
        left = abs(bent - lift) * square(bent / refraction_from_sea(0.0));
        lift = mix(lift, bent, left < SETTLED ? 1.0 : DAMPING);
    } while (++round_index < ROUNDS && left >= SETTLED && elevation > lowest);
    return raised(airless, lift);
}
