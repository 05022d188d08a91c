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
const float HEAP_POINT_REACH = 1.489;          // of the near samples, in cells
const float HEAP_POINT_BEAM = 0.447;           // on the beam's optical depth in the cone
const float HEAP_POINT_BEAM_MAP = 1.066;       // and in the shadow maps
const float HEAP_POINT_NEAR = 0.054;           // on the diffuse light's, in each part of the cone
const float HEAP_POINT_MIDDLE = 0.387;
const float HEAP_POINT_FAR = 0.350;
const float HEAP_POINT_MAP = 1.253;          // and in the shadow maps
const float HEAP_POINT_BEHIND = 1.158;       // and behind the point
const float HEAP_POINT_LIGHT_MU = 1.074;     // the slab's tilt to the light
const float HEAP_POINT_VIEW_MU = 1.133;      // and to the view
const float HEAP_POINT_GAIN = 0.241;         // on the slab's own light
const float HEAP_POINT_RELIEF = 2.270;       // where the surface faces the light
const float HEAP_POINT_SIDE_LEAK = 0.198;    // per optical depth
const float HEAP_POINT_FLOW = 1.852;         // on the volume's flow toward the camera
const float HEAP_POINT_SHADED = 0.717;       // on the volume's light, in shade
const float HEAP_POINT_LIT = 0.725;          // and in the beam
const float HEAP_POINT_AFAR_UPTURN = 0.460;  // and where the surface faces up
const float HEAP_POINT_SKY = 1.094;
const float HEAP_POINT_GROUND = 1.263;
