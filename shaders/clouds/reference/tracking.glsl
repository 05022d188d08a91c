// Delta tracking (Woodcock 1965): fly as if through the majorant, and accept each collision with the real density's
// share of it. One call takes one look at the medium.
#include "clouds/medium.glsl"
#include "clouds/reference/majorant_grid.glsl"
#include "lib/view.glsl"

uniform sampler3D majorants;

struct Flight {
    vec3 position;
    vec3 direction;
    float majorant;  // under which it reached this position; 0 if it only stopped here to look
};

struct MediumSample {
    float extinction;
    float scattering;
    float clearance;
    float buried;  // the optical depth to the nearest surface, roughly
};

void add_sheet(inout MediumSample total, vec3 p, float altitude, float footprint) {
    Envelope e = cloud_envelope(p, altitude);
    Cloud detailed = cloud_detail(cloud_body(p, e), footprint);
    float outside_shell = max(sheet.bottom - altitude, altitude - sheet.top);
    float extinction = outside_shell > 0.0 ? 0.0 : extinction_of(cloud_grain(p, detailed, footprint));
    total.extinction += extinction;
    total.buried += medium == HEAPED ? extinction * detailed.depth : 0.0;
    total.scattering += extinction * layer.albedo;
    total.clearance = min(total.clearance, max(max(e.clearance, outside_shell), -0.4 * detailed.depth));
}

MediumSample sample_medium(vec3 p, float altitude) {
    MediumSample total = MediumSample(0.0, 0.0, NEVER, 0.0);
    float footprint = distance(p, camera_position()) * view.pixel_angle;
    FOR_EACH_SHEET(add_sheet(total, p, altitude, footprint))
    return total;
}

// Moves on to the next tentative collision, or as far as is known to be safe.
void fly(inout Flight flight, float altitude, float clearance, float random) {
    float mu = dot(up_at(flight.position, altitude), flight.direction);
    ivec3 cell = min(ivec3(grid_coordinate(flight.position, altitude) * GRID_SIZE), ivec3(GRID_SIZE) - 1);
    float majorant = texelFetch(majorants, cell, 0).r;
    vec2 reaches = 0.45 * cell_size(flight.position.xz) / vec2(1.0, abs(mu) + 0.02);
    float reach = min(reaches.x, reaches.y);

    // Clear air is crossed first. Free flight has no memory, so it may begin at the far side.
    float clear = max(clearance, 0.0);
    float tentative = clear - log(1.0 - random) / max(majorant, 1e-12);
    flight.majorant = tentative < reach ? majorant : 0.0;
    float travel = max(min(tentative, reach), clear);

    // Outside all the sheets, go straight to where they begin.
    ShellSpan span = shell_span(altitude, mu, traced_altitudes.x, traced_altitudes.y, NEVER);
    if (span.start > 1.0) {
        travel = span.start;
        flight.majorant = 0.0;
    }
    flight.position += flight.direction * travel;
}
