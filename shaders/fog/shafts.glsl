// Sharpens the froxels' shafts; see shafts.frag.
uniform sampler2D shaft_gains;

vec4 with_shafts(vec4 mist, vec2 uv) {
#if SHAFTS
    mist.rgb *= 1.0 + textureLod(shaft_gains, uv, 0.0).rgb;
#endif
    return mist;
}
