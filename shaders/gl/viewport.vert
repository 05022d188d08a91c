// One triangle that covers the viewport, for a pass that draws only a part of its targets.
// In:  nothing.
// Out: its corners.
void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0.5, 1.0); }
