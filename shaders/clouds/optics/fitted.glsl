// Every fitted constant of the clouds' light. `virga_fit` writes their values; see docs/accuracy.md.

// For slabs, against exact radiances. See sheet.glsl.
const float SLAB_FACE_GAIN = 0.111;
const float SLAB_THIN_LOSS = 2.138;
const float SLAB_ONWARD_LOSS = 0.918;
const float SLAB_RETURN_LOSS = 0.940;
const float SLAB_GRAZING_LOSS = 4.000;
const float SLAB_SLANT_GAIN = 2.168;
const float SLAB_DEEP_GAIN = 0.817;
const float SLAB_AUREOLE_LOSS = 8.317;

// For heaps, against the path tracer. None changes a level sheet. First those of the light volume:
const float GRID_AIR_PATH = 2.170;      // sideways through clear air, in slice heights
const float GRID_CLUMPING = 0.110;      // how much uneven filling thins a cell
const float GRID_LATERAL_FLOW = 0.753;  // on the sideways part of the streams
const float GRID_WHOLLY_LUMPY = 0.394;  // sideways differences of this share of the density make cloud a heap

// Where the samples round a point lie. See lighting/cone.glsl.
const float HEAP_SPREAD = 3.144;  // the ring's radius, in transport mean free paths
const float HEAP_REACH = 0.838;   // the cone's length, likewise, besides one cell
const float HEAP_PROBE = 0.298;   // cells out of a flank, where the light volume is read

// On optical depths, which a few wide samples misjudge.
const float HEAP_BEAM = 0.408;          // for the beam,
const float HEAP_LUMPY_DEPTH = 79.582;  // where the way through the layer is much deeper than this
const float HEAP_FAR_DEPTH = 0.642;     // for diffuse light: the shadow map,
const float HEAP_CONE_DEPTH = 0.339;    // the cone, each way,
const float HEAP_FILLING = 1.960;       // and the ring

// The weights of the terms in lighting/heap.glsl.
const float HEAP_RETURNED = 0.720;
const float HEAP_BACKWARD = 0.224;
const float HEAP_SLANT = 0.425;
const float HEAP_KEPT = 2.831;
const float HEAP_HIGH_LIGHT = 0.823;
const float HEAP_AFAR = 1.330;
const float HEAP_UPWARD = 0.252;
const float HEAP_LIMB = 0.115;

// On the sky's and the ground's light.
const float HEAP_AMBIENT_KEPT = 0.407;
const float HEAP_SKY_FACING = 0.445;
