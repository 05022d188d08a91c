// One round of jump flooding (Rong and Tan 2006): take the nearest outline that a neighbour knows of.
uniform sampler2D known;
uniform int jump;
layout(location = 0) out vec4 to_outline;

void main() {
    ivec2 last = textureSize(known, 0) - 1;
    vec2 best = vec2(1e3);
    for (int i = 0; i < 9; ++i) {
        ivec2 offset = (ivec2(i % 3, i / 3) - 1) * jump;
        vec2 candidate = vec2(offset) + texelFetch(known, (ivec2(gl_FragCoord.xy) + offset) & last, 0).xy;
        if (dot(candidate, candidate) < dot(best, best)) best = candidate;
    }
    to_outline = vec4(best, 0.0, 0.0);
}
