// For samplers whose names end in _texels, which have no filter and are clamped at their edges; see program.hpp.
vec4 texel_at(sampler2D texels, vec2 uv) { return textureLod(texels, uv, 0.0); }
vec4 texel_at(sampler3D texels, vec3 uvw) { return textureLod(texels, uvw, 0.0); }

vec4 texel_at(sampler2D texels, ivec2 at) { return texel_at(texels, (vec2(at) + 0.5) / vec2(textureSize(texels, 0))); }
vec4 texel_at(sampler3D texels, ivec3 at) { return texel_at(texels, (vec3(at) + 0.5) / vec3(textureSize(texels, 0))); }
