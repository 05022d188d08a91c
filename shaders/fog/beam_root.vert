// Covers the part of the picture in which each lamp's root may show.
// In:  a rectangle for each lamp, from 0 to 1.
// Out: its corners, and the lamp's number.
uniform sampler2D rectangles;
flat out int lamp_index;

void main() {
    const ivec2 CORNERS[6] = ivec2[](ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1));
    lamp_index = gl_InstanceID;
    vec4 rectangle = texelFetch(rectangles, ivec2(gl_InstanceID, 0), 0);
    gl_Position = vec4(2.0 * mix(rectangle.xy, rectangle.zw, vec2(CORNERS[gl_VertexID])) - 1.0, 0.0, 1.0);
}
