struct Ground {
    vec3 albedo;
};
uniform Ground ground;
