// The values of VIEW, in the order of DebugView.
#define BEAUTY 0
#define CLOUD_TRANSMITTANCE 1
#define FOG_TRANSMITTANCE 2
#define CLOUD_LIGHT 3
#define CLOUD_DEPTH 4
#define SCENE_DEPTH 5
#define CLOUD_STEPS 6
#define FOG_LIGHT 7
