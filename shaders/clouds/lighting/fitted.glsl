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
const float HEAP_VOLUME_AIR_PATH = 6.0;  // sideways through clear air, in slice heights
const float HEAP_VOLUME_CLUMPING = 0.5;
const float HEAP_VOLUME_LATERAL_FLOW = 1.0;
const float HEAP_POINT_REACH = 2.091;
const float HEAP_POINT_BEAM = 0.609;
const float HEAP_POINT_BEAM_MAP = 0.609;
const float HEAP_POINT_NEAR = 0.320;
const float HEAP_POINT_MIDDLE = 0.488;
const float HEAP_POINT_FAR = 0.681;
const float HEAP_POINT_MAP = 0.784;
const float HEAP_POINT_BEHIND = 0.444;
const float HEAP_POINT_LIGHT_MU = 0.533;
const float HEAP_POINT_VIEW_MU = 1.395;
const float HEAP_POINT_GAIN = 0.611;
const float HEAP_POINT_RELIEF = 0.179;
const float HEAP_POINT_SIDE_LEAK = 0.030;
const float HEAP_POINT_FLOW = 1.220;
const float HEAP_POINT_SHADED = 0.7;
const float HEAP_POINT_LIT = 1.043;
const float HEAP_POINT_AFAR_UPTURN = 0.083;
const float HEAP_POINT_UPTURN = 0.682;
const float HEAP_POINT_SKY = 1.129;
const float HEAP_POINT_GROUND = 0.751;
const float HEAP_POINT_AFAR_RELIEF = 0.1;
