// How a picture is developed; see Post in scene.hpp.
struct Grade {
    vec3 white_balance_gains;
    float exposure_scale;
    float pre_exposure_cd_m2;
    float bloom;
    float clarity;
    float saturation;
    float contrast;
    vec2 wall;  // see metered_wall
};
