// One triangle that covers the target.
// In:  the depth that the pass's mask selects.
// Out: `uv`, from 0 to 1 across the target.
uniform float mask_depth;
out vec2 uv;

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(uv * 2.0 - 1.0, mask_depth * 2.0 - 1.0, 1.0);
}
