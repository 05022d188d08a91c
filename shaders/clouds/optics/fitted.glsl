// Every fitted constant of the clouds' light. `virga_fit` writes their values; see docs/accuracy.md.

// For slabs, against exact radiances. See diffuse.glsl.
const float SLAB_FACE_GAIN = 0.111;
const float SLAB_THIN_LOSS = 2.138;
const float SLAB_ONWARD_LOSS = 0.918;
const float SLAB_RETURN_LOSS = 0.940;
const float SLAB_GRAZING_LOSS = 4.102;
const float SLAB_SLANT_GAIN = 2.168;
const float SLAB_DEEP_GAIN = 0.817;
const float SLAB_AUREOLE_LOSS = 8.317;

// For heaps, against the path tracer. None changes a level sheet.
const float HEAP_VOLUME_AIR_PATH = 5.330;      // sideways through clear air, in slice heights
const float HEAP_VOLUME_CLUMPING = 0.337;      // how much uneven filling thins a cell
const float HEAP_VOLUME_LATERAL_FLOW = 0.173;  // on the sideways part of the streams
const float HEAP_SPREAD = 2.500;
const float HEAP_SPREAD_CELLS = 0.150;
const float HEAP_REACH = 7.000;
const float HEAP_REACH_CELLS = 0.900;
const float HEAP_CONE_BLUR = 1.200;
const float HEAP_NEAR_BLUR = 0.500;
const float HEAP_BEHIND_BLUR = 0.500;
const float HEAP_RING_BLUR = 2.000;
const float HEAP_FILLING = 0.600;
const float HEAP_VAGUE_NORMAL = 0.200;
const float HEAP_BEAM_NEAR = 1.000;
const float HEAP_BEAM = 0.700;
const float HEAP_BEAM_MAP = 1.000;
const float HEAP_MAP_DEPTH = 0.600;
const float HEAP_FAR_DEPTH = 0.300;
const float HEAP_MIDDLE_DEPTH = 0.500;
const float HEAP_BEHIND_DEPTH = 0.300;
const float HEAP_FROM_FAR = 0.100;
const float HEAP_FROM_MIDDLE = 0.300;
const float HEAP_FROM_BEHIND = 0.600;
const float HEAP_ONWARD = 0.300;
const float HEAP_RETURNED = 0.200;
const float HEAP_KEPT_ENCLOSED = 1.000;
const float HEAP_KEPT_DEEP = 1.000;
const float HEAP_FACING = 0.500;
const float HEAP_FLOW = 0.500;
const float HEAP_OUTSIDE = 0.400;
const float HEAP_WITHIN = 0.200;
const float HEAP_WITHIN_ENCLOSED = 0.400;
const float HEAP_PROBE_OUT = 0.400;
const float HEAP_PROBE_IN = 0.400;
const float HEAP_SKY_FACING = 0.300;
const float HEAP_SKY = 1.100;
const float HEAP_GROUND = 1.100;
