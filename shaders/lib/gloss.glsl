// The specular part of glTF's material: GGX facets with Smith's height-correlated shadowing, and Schlick's Fresnel
// term.
#include "lib/math.glsl"

struct Gloss {
    vec3 reflectance;  // head on; zero for a matt surface
    float roughness;
    vec3 to_eye;
};

// A surface that reflects under 2% head on is taken to be shadowed at grazing angles too.
float grazing_reflectance(Gloss gloss) { return saturate(50.0 * max_of(gloss.reflectance)); }

// The radiance toward the eye, for a unit of illuminance facing the light.
vec3 highlight(Gloss gloss, vec3 normal, vec3 to_light) {
    const float SMOOTHEST = 0.07;  // the sun is not a point
    float alpha2 = square(square(max(gloss.roughness, SMOOTHEST)));
    vec3 halfway = normalize(to_light + gloss.to_eye + 1e-6);
    float to_light_cos = saturate(dot(normal, to_light));
    float to_eye_cos = clamp(dot(normal, gloss.to_eye), 0.02, 1.0);
    float facets = alpha2 / (PI * square(square(saturate(dot(normal, halfway))) * (alpha2 - 1.0) + 1.0));
    float unshadowed = 0.5 / (to_light_cos * sqrt(mix(square(to_eye_cos), 1.0, alpha2)) +
                              to_eye_cos * sqrt(mix(square(to_light_cos), 1.0, alpha2)));
    float grazing = pow(1.0 - saturate(dot(halfway, to_light)), 5.0);
    return mix(gloss.reflectance, vec3(grazing_reflectance(gloss)), grazing) * (facets * unshadowed * to_light_cos);
}

// The share of even surroundings that it reflects. Roughness takes away the brightening at grazing angles.
vec3 sheen(Gloss gloss, vec3 normal) {
    vec3 at_grazing = max(vec3(square(1.0 - gloss.roughness) * grazing_reflectance(gloss)), gloss.reflectance);
    return mix(gloss.reflectance, at_grazing, pow(1.0 - saturate(dot(normal, gloss.to_eye)), 5.0));
}
