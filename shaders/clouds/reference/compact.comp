// Lists the pixels that need more paths, so that the tracer's invocations, which run in lockstep, all have work. Paths
// differ so much in length that most would otherwise be waiting for a few.
// In:  the number of paths finished in each pixel.
// Out: in each row, the columns of those pixels, and then -1.
layout(local_size_y = 8) in;
layout(r32f) writeonly uniform image2D unfinished;
uniform sampler2D light_sums;
uniform int samples;
uniform int dispatch_index;

void main() {
    ivec2 size = imageSize(unfinished);
    int row = int(gl_GlobalInvocationID.y);
    if (gl_GlobalInvocationID.x > 0u || row >= size.y) return;  // one invocation does a whole row
    int listed = 0;
    for (int x = 0; x < size.x; ++x) {
        if (dispatch_index == 0 || texelFetch(light_sums, ivec2(x, row), 0).w < float(samples))
            imageStore(unfinished, ivec2(listed++, row), vec4(x));
    }
    for (; listed < size.x; ++listed) imageStore(unfinished, ivec2(listed, row), vec4(-1.0));
}
