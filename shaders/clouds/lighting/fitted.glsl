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
const float HEAP_VOLUME_AIR_PATH = 5.871;  // sideways through clear air, in slice heights
const float HEAP_VOLUME_CLUMPING = 0.394;
const float HEAP_VOLUME_LATERAL_FLOW = 0.275;
const float HEAP_POINT_REACH = 1.953;
const float HEAP_POINT_BEAM = 0.394;
const float HEAP_POINT_BEAM_MAP = 0.746;
const float HEAP_POINT_BEAM_BACK = 0.879;
const float HEAP_POINT_BEAM_ONWARD = 0.915;
const float HEAP_POINT_NEAR = 0.144;
const float HEAP_POINT_MIDDLE = 0.480;
const float HEAP_POINT_FAR = 0.797;
const float HEAP_POINT_MAP = 0.769;
const float HEAP_POINT_BEHIND = 1.027;
const float HEAP_POINT_LIGHT_MU = 0.916;
const float HEAP_POINT_VIEW_MU = 1.300;
const float HEAP_POINT_GAIN = 0.373;
const float HEAP_POINT_RELIEF = 0.656;
const float HEAP_POINT_SIDE_LEAK = 0.187;
const float HEAP_POINT_FLOW = 2.033;
const float HEAP_POINT_SHADED = 0.623;
const float HEAP_POINT_LIT = 0.717;
const float HEAP_POINT_AFAR_UPTURN = 0.158;
const float HEAP_POINT_UPTURN = 1.808;
const float HEAP_POINT_SKY = 1.152;
const float HEAP_POINT_GROUND = 0.948;
