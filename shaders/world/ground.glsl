struct Ground {
    bool visible;
    vec3 albedo;
};
uniform Ground ground;
