// Every fitted constant of the clouds' light. `virga_fit` writes their values; see docs/accuracy.md.

// For slabs, against exact radiances. See diffuse.glsl.
const float SLAB_FACE_GAIN = 0.117;
const float SLAB_THIN_LOSS = 2.547;
const float SLAB_ONWARD_LOSS = 2.372;
const float SLAB_RETURN_LOSS = 1.025;
const float SLAB_GRAZING_LOSS = 4.221;
const float SLAB_SLANT_GAIN = 2.352;
const float SLAB_DEEP_GAIN = 0.690;
const float SLAB_AUREOLE_LOSS = 6.000;

// For heaps, against the path tracer. None changes a level sheet.
const float HEAP_VOLUME_AIR_PATH = 5.813;  // sideways through clear air, in slice heights
const float HEAP_VOLUME_CLUMPING = 0.697;
const float HEAP_VOLUME_LATERAL_FLOW = 0.6;
const float HEAP_POINT_REACH = 2.0;
const float HEAP_POINT_BEAM = 0.6;
const float HEAP_POINT_BEAM_MAP = 0.7;
const float HEAP_POINT_NEAR = 0.32;
const float HEAP_POINT_MIDDLE = 0.45;
const float HEAP_POINT_FAR = 0.6;
const float HEAP_POINT_MAP = 0.8;
const float HEAP_POINT_BEHIND = 0.45;
const float HEAP_POINT_LIGHT_MU = 0.55;
const float HEAP_POINT_VIEW_MU = 1.4;
const float HEAP_POINT_GAIN = 0.6;
const float HEAP_POINT_RELIEF = 0.22;
const float HEAP_POINT_SIDE_LEAK = 0.03;
const float HEAP_POINT_FLOW = 1.4;
const float HEAP_POINT_SHADED = 0.66;
const float HEAP_POINT_LIT = 0.947;
const float HEAP_POINT_AFAR_UPTURN = 0.12;
const float HEAP_POINT_UPTURN = 0.8;
const float HEAP_POINT_SKY = 1.181;
const float HEAP_POINT_GROUND = 0.864;
const float HEAP_POINT_AFAR_RELIEF = 0.05;
