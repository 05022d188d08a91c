// Where one of the scene's models stands.

struct Model {
    vec3 origin;
    mat3 axes;
    float emission;  // the radiance of an emissive colour of 1
};
uniform Model model;
