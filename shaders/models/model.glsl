// Where one of the scene's models stands.

struct Model {
    vec3 origin;
    mat3 axes;
    vec3 way_back;   // what the origin
    mat3 turn_back;  // and the axes had more, one frame ago
    float emission;  // the radiance of an emissive colour of 1
    float unlit_radiance;
    int bones;
};
uniform Model model;
