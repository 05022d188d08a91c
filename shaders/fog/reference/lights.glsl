// The light that reaches a point of a path through the fog, straight from each source.
#include "clouds/ambient/ambient.glsl"
#include "clouds/shadow/shadow.glsl"
#include "lamps/lamps.glsl"
#include "fog/phase.glsl"
#include "fog/reference/flight.glsl"
#include "sky/air.glsl"

uniform int lamp_count;

// Where a path turns: in the fog, or on level ground.
struct PathVertex {
    vec3 p;
    vec3 direction;  // in which the path arrived
    bool is_ground;
};

float scattered_share(PathVertex vertex, vec3 toward) {
    return vertex.is_ground ? max(toward.y, 0.0) / PI : fog_phase(dot(vertex.direction, toward));
}

vec3 key_light_on(PathVertex vertex) {
    float altitude = max(altitude_of(vertex.p), view.lowest_ground);
    float visibility =
        cloud_visibility(vertex.p) * terrain_visibility(vertex.p, altitude) * prop_key_visibility(vertex.p, vec3(0.0));
    return key_light_at(vertex.p, altitude) *
           (visibility * scattered_share(vertex, key_light.direction) *
            fog_transmittance(vertex.p, key_light.direction, visibility > 0.0 ? depth_to_distance(1.0) : 0.0));
}

// The clear sky where the clouds leave it, and their own light where they do not.
vec3 sky_light(vec3 from, vec3 direction) {
    float altitude = max(altitude_of(from), view.lowest_ground);
    vec3 mean = ambient_light(AMBIENT_FROM_ABOVE, altitude);
    vec3 clear = clear_sky(direction) * min(mean / (ambient_light(AMBIENT_CLEAR_ABOVE, altitude) + 1e-12), 1.0);
    vec3 clouds = max(mean - ambient_light(AMBIENT_CLEAR_ABOVE, altitude), 0.0);
    return (mix(mean - clouds, clear, sunlit_share(altitude)) + clouds) *
           prop_sky_part_visibility(from, int(random3().x * float(SKY_PARTS)));
}

// A lamp, and the inverse of the chance with which it was chosen.
struct ChosenLamp {
    int index;
    float weight;
};

// By how brightly each lights a segment of a ray, which may be of no length.
ChosenLamp choose_lamp(vec3 origin, vec3 direction, float limit) {
    ChosenLamp chosen = ChosenLamp(0, 0.0);
    float total = 0.0;
    float random = random3().x;
    for (int i = 0; i < lamp_count; ++i) {
        vec3 to_lamp = on_planet(lamp_at(i).position) - origin;
        float miss = distance(to_lamp, direction * clamp(dot(to_lamp, direction), 0.0, limit));
        float worth =
            miss < lamp_at(i).range ? max_of(lamp_at(i).intensity) * lamp_at(i).volumetric / (miss + 0.1) : 0.0;
        if (limit == 0.0) worth /= miss + 0.1;
        total += worth;
        float chance = total > 0.0 ? worth / total : 0.0;
        if (random < chance) chosen = ChosenLamp(i, worth);
        random = random < chance ? random / chance : (random - chance) / (1.0 - chance);
    }
    return ChosenLamp(chosen.index, chosen.weight > 0.0 ? total / chosen.weight : 0.0);
}

// Nearer than `nearest`, it grows no brighter.
vec3 lamplight_on(PathVertex vertex, ChosenLamp chosen, float nearest) {
    Lamp lamp = lamp_at(chosen.index);
    vec3 offset = vertex.p - on_planet(lamp.position);
    float range = length(offset) + 1e-6;
    float reach = chosen.weight * lamp.volumetric * lamp_reach(lamp, offset, vec3(0.0));
    return lamp.intensity * (reach * scattered_share(vertex, -offset / range) / (range * range + square(nearest)) *
                             fog_transmittance(vertex.p, -offset / range, reach > 0.0 ? range : 0.0));
}

// Lamplight that has scattered once, from a point drawn at equal angles as seen from the lamp.
vec3 lamp_glow(vec3 origin, vec3 direction, float limit, AirRay haze) {
    ChosenLamp chosen = choose_lamp(origin, direction, limit);
    Lamp lamp = lamp_at(chosen.index);
    vec3 to_lamp = on_planet(lamp.position) - origin;
    float closest = dot(to_lamp, direction);
    float nearest = 0.5 * lamp.radius + 1e-3;
    float miss = length(vec2(distance(to_lamp, direction * closest), nearest));
    vec2 angles = atan(clamp(vec2(0.0, limit) - closest, -lamp.range, lamp.range), vec2(miss));
    float along = miss * tan(mix(angles.x, angles.y, random3().x));
    float t = max(closest + along, 0.0);
    // The last step of a flight gives the mean medium over it, so the medium at its end takes one more, a short one.
    vec3 p = origin + direction * t;
    vec3 scattering = fly(p, direction, 1e-3 * (t + 1.0), NEVER, false).medium.scattering;
    float inverse_density = (angles.y - angles.x) * (miss * miss + along * along) / miss;
    return scattering * air_to(haze, t).transmittance * lamplight_on(PathVertex(p, direction, false), chosen, nearest) *
           (inverse_density * fog_transmittance(origin, direction, t));
}
