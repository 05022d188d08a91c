// Every fitted constant of the clouds' light. `virga_fit` writes their values; see docs/accuracy.md.

// For slabs, against exact radiances. See sheet.glsl.
const float SLAB_FACE_GAIN = 0.111;
const float SLAB_THIN_LOSS = 2.138;
const float SLAB_ONWARD_LOSS = 0.918;
const float SLAB_RETURN_LOSS = 0.940;
const float SLAB_GRAZING_LOSS = 4.102;
const float SLAB_SLANT_GAIN = 2.168;
const float SLAB_DEEP_GAIN = 0.817;
const float SLAB_AUREOLE_LOSS = 8.317;

// For heaps, against the path tracer. None changes a level sheet. First those of the light volume:
const float GRID_AIR_PATH = 3.635;      // sideways through clear air, in slice heights
const float GRID_CLUMPING = 0.241;      // how much uneven filling thins a cell
const float GRID_LATERAL_FLOW = 0.249;  // on the sideways part of the streams

// Where the samples round a point lie. See neighbourhood.glsl.
const float HEAP_SPREAD = 3.092;       // the ring's radius, in transport mean free paths
const float HEAP_REACH = 2.863;        // the cone's length, likewise,
const float HEAP_REACH_CELLS = 1.168;  // and in the light volume's cells
const float HEAP_BEHIND_AT = 0.183;    // of the way behind
const float HEAP_PROBE = 0.260;        // cells out of the surface and into it, where the light volume is read

// On optical depths, which a few wide samples misjudge.
const float HEAP_BEAM_NEAR = 0.434;     // for the beam: the nearest sample,
const float HEAP_BEAM = 0.663;          // and the rest with the shadow map
const float HEAP_CONE_DEPTH = 0.286;    // for diffuse light: the cone,
const float HEAP_BEHIND_DEPTH = 0.253;  // the sample behind,
const float HEAP_FILLING = 2.149;       // and the ring

// The weights of the terms in heap.glsl.
const float HEAP_FROM_BEFORE = 0.116;
const float HEAP_FROM_BEHIND = 0.720;
const float HEAP_ONWARD = 0.191;
const float HEAP_SLANT = 0.253;
const float HEAP_KEPT_ENCLOSED = 2.152;
const float HEAP_KEPT_DEEP = 0.731;
const float HEAP_OUTSIDE = 0.765;
const float HEAP_WITHIN = 0.155;
const float HEAP_FLOW = 1.928;

// On the sky's and the ground's light.
const float HEAP_AMBIENT = 1.212;
const float HEAP_SKY_FACING = 0.336;
