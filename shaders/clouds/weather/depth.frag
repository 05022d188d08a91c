// Ends the distance transform: texels into a cloud's footprint, negative outside.
#include "clouds/weather/excess.glsl"

uniform sampler2D known;
in vec2 uv;
layout(location = 0) out vec4 depth;

void main() {
    float to_outline = min(length(texelFetch(known, ivec2(gl_FragCoord.xy), 0).xy), FARTHEST_OUTLINE);
    depth = vec4(cloud_excess(uv) > 0.0 ? to_outline : -to_outline);
}
