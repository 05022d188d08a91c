// How the froxels' running totals hold an optical depth. Toward the horizon, height fog's grows many times from one
// column to the next, so it is filtered as the logarithm of one more than it, in some unit. A dense fog's top and a
// volume's side are edges, which that would move, so with those only the sky's is.

const bool ALL_LOGARITHMIC = DENSE_FOG == 0 && HAS_FOG_VOLUMES == 0;
const float DEPTH_UNIT = ALL_LOGARITHMIC ? 0.01 : 0.1;

vec4 encode_total(vec4 total, bool of_sky) {
    return vec4(total.rgb, ALL_LOGARITHMIC || of_sky ? log(1.0 + total.a / DEPTH_UNIT) : total.a);
}

float decode_depth(float stored, bool of_sky) {
    return ALL_LOGARITHMIC || of_sky ? DEPTH_UNIT * (exp(stored) - 1.0) : stored;
}
