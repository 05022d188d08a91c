struct SunRays {
    float intensity;
    float threshold;
    float range;
    float power;
    vec3 color;
};

struct Post {
    float contrast;
    float clarity;
    float saturation;
    float bloom;
    SunRays sun_rays;
};
uniform Post post;
