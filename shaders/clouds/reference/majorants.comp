#include "clouds/medium.glsl"
#include "clouds/reference/majorant_grid.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(r32f) writeonly uniform image3D majorants;

vec2 ground_position(vec2 cell) {
    vec2 warped = clamp(cell / GRID_SIZE.xy * 2.0 - 1.0, -0.995, 0.995);
    return GRID_SCALE * warped / (1.0 - abs(warped));
}

// The envelope's clearance says whether a sheet can reach into a cell at all.
float sheet_bound(vec3 centre, float altitude, float radius, float height) {
    bool in_shell = altitude + height > sheet.bottom && altitude - height < sheet.top;
    return in_shell && cloud_envelope(centre, altitude).clearance < 1.5 * radius ? peak_extinction() : 0.0;
}

void main() {
    vec3 cell = vec3(gl_GlobalInvocationID) + 0.5;
    vec2 xz = ground_position(cell.xy);
    vec2 reach = max(ground_position(cell.xy + 1.0) - xz, xz - ground_position(cell.xy - 1.0));
    float altitude = mix(traced_altitudes.x, traced_altitudes.y, cell.z / GRID_SIZE.z);
    float height = cell_size(xz).y;
    float bound = 0.0;
    FOR_EACH_SHEET(bound += sheet_bound(vec3(xz.x, 0.0, xz.y), altitude, length(vec3(reach, height)), height))
    imageStore(majorants, ivec3(gl_GlobalInvocationID), vec4(bound));
}
