// Small functions that every shader may use.

const float PI = 3.14159265;
const float GOLDEN_RATIO = 1.61803399;
const float GOLDEN_ANGLE = 2.39996323;
const float HALF_FLOAT_MAX = 65000.0;

float saturate(float x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }
vec4 square(vec4 x) { return x * x; }
vec2 square(vec2 x) { return x * x; }
float safe_sqrt(float x) { return sqrt(max(x, 0.0)); }
float max_of(vec3 v) { return max(v.x, max(v.y, v.z)); }
float luminance(vec3 rec709) { return dot(rec709, vec3(0.2126, 0.7152, 0.0722)); }

// 0 at `from`, 1 at `to`, in either order.
float ramp(float from, float to, float x) { return saturate((x - from) / (to - from)); }

float smooth_ramp(float from, float to, float x) {
    float t = ramp(from, to, x);
    return t * t * (3.0 - 2.0 * t);
}

// min, with the corner rounded where a and b are within `width` (Quilez's quadratic form).
float smooth_min(float a, float b, float width) {
    return min(a, b) - square(max(width - abs(a - b), 0.0)) / (4.0 * width);
}

float smooth_max(float a, float b, float width) { return -smooth_min(-a, -b, width); }

// Point `index` of `count` spread evenly over the unit disc.
vec2 spiral_point(int index, int count) {
    float angle = float(index) * GOLDEN_ANGLE;
    return sqrt((float(index) + 0.5) / float(count)) * vec2(cos(angle), sin(angle));
}

// Direction `index` of `count` spread evenly over the sphere.
vec3 sphere_point(int index, int count) {
    float y = 1.0 - 2.0 * (float(index) + 0.5) / float(count);
    float angle = float(index) * GOLDEN_ANGLE;
    return vec3(cos(angle), 0.0, sin(angle)) * safe_sqrt(1.0 - y * y) + vec3(0.0, y, 0.0);
}

// A LUT whose first and last texel centres hold the values for 0 and 1.
vec2 lut_uv(vec2 unit, vec2 size) { return (unit * (size - 1.0) + 0.5) / size; }
vec2 lut_unit(vec2 texel, vec2 size) { return floor(texel) / (size - 1.0); }
