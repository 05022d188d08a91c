// Optionally blurs each slice of froxels with the 3x3 binomial kernel, as four bilinear taps.
// In:  the froxels' visibility or their lamplight.
// Out: the same, blurred.
layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D blurred;
uniform sampler3D source;

void main() {
    vec3 size = vec3(imageSize(blurred));
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 4; ++i)
        sum += textureLod(source, (vec3(gl_GlobalInvocationID) + vec3(i & 1, i >> 1, 0.5)) / size, 0.0);
    imageStore(blurred, ivec3(gl_GlobalInvocationID), 0.25 * sum);
}
