// Counts the path tracer's progress.
// In:  the number of paths finished in each pixel.
// Out: for each row of the picture, their sum, and the fewest in any one pixel.
layout(local_size_x = 8) in;
layout(rg32f) writeonly uniform image2D rows;
uniform sampler2D light_sums;

void main() {
    ivec2 size = textureSize(light_sums, 0);
    int row = min(int(gl_GlobalInvocationID.x), size.y - 1);
    vec2 result = vec2(0.0, 1e30);
    for (int x = 0; x < size.x; ++x) {
        float paths = texelFetch(light_sums, ivec2(x, row), 0).w;
        result = vec2(result.x + paths, min(result.y, paths));
    }
    imageStore(rows, ivec2(gl_GlobalInvocationID.x, 0), vec4(result, 0.0, 0.0));
}
