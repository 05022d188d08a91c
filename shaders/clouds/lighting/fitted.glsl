// Every fitted constant of the clouds' light. `virga_fit` writes their values; see docs/accuracy.md.

// For slabs, against exact radiances. See diffuse.glsl.
const float SLAB_FACE_GAIN = 0.19;
const float SLAB_THIN_LOSS = 4.07;
const float SLAB_ONWARD_LOSS = 5.46;
const float SLAB_RETURN_LOSS = 1.48;
const float SLAB_GRAZING_LOSS = 3.9;
const float SLAB_SLANT_GAIN = 3.01;

// For heaps, against the path tracer. None changes a level sheet.
const float HEAP_VOLUME_AIR_PATH = 6.0;  // sideways through clear air, in slice heights
const float HEAP_VOLUME_CLUMPING = 0.5;
const float HEAP_VOLUME_LATERAL_FLOW = 1.0;
const float PROBE_CELLS = 2.0;
const float HEAP_POINT_BEAM_SCALE = 0.770;
const float HEAP_POINT_NEAR_WEIGHT = 0.447;
const float HEAP_POINT_FAR_WEIGHT = 1.085;
const float HEAP_POINT_MAP_WEIGHT = 0.962;
const float HEAP_POINT_BEHIND = 0.4;
const float HEAP_POINT_GRAZED_MU = 0.462;
const float HEAP_POINT_FACED_MU = 0.758;
const float HEAP_POINT_VIEW_MU = 1.158;
const float HEAP_POINT_GAIN = 0.700;
const float HEAP_POINT_RELIEF = 0.25;
const float HEAP_POINT_FRONT_GAIN = 0.778;
const float HEAP_POINT_BACK_GAIN = 0.551;
const float HEAP_POINT_SKY_GAIN = 1.008;
const float HEAP_POINT_GROUND_GAIN = 1.266;
const float HEAP_POINT_UPTURN = 0.445;
const float HEAP_POINT_SIDE_SHARE = 0.450;
const float HEAP_POINT_SIDE_LEAK = 0.013;
