"""Animates a camera in Blender, has Virga follow it, and lights the shot with Virga's panorama and cloud shadow.

    blender --background --python docs/examples/blender_shot.py -- build/virga FOLDER

FOLDER gets camera.gltf; marks.csv, which says where Blender sees some points in some frames; and shot.png.
"""
import math
import random
import subprocess
import sys
from pathlib import Path

import bpy
from bpy_extras.object_utils import world_to_camera_view
from mathutils import Vector

VIRGA, FOLDER = sys.argv[-2], Path(sys.argv[-1]).resolve()
SHOWN_FRAME = 36
SHADOW_WIDTH = 4000
MASK_HEIGHT = 400
WHITE = 15000  # cd/m2
SETTINGS = ['terrain.enabled=false', 'ground.albedo=[0.2, 0.19, 0.12]', 'sun={elevation=38, azimuth=265}',
            'clouds.layers.0.offset=[-350, 1050]', f'camera.file={FOLDER / "camera.gltf"}']
SKY = ['cumulus', '--time', str(SHOWN_FRAME / 24), *(f'--set={setting}' for setting in SETTINGS)]

bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene
scene.render.resolution_x, scene.render.resolution_y = 960, 540
scene.render.fps, scene.frame_start, scene.frame_end = 24, 0, 48


def add(operator, **settings):
    operator(**settings)
    return bpy.context.object


def animate_camera():
    """On a turning crane, so that the file has a parent that moves too."""
    crane = add(bpy.ops.object.empty_add)
    scene.camera = camera = add(bpy.ops.object.camera_add)
    camera.parent, camera.data.lens, camera.data.clip_end = crane, 28, 1e4
    for frame, turn, place, tilt, roll in ((0, -25, (0, -900, 60), 98, 0), (48, 20, (80, -900, 330), 82, 3)):
        crane.rotation_euler.z = math.radians(turn)
        camera.location, camera.rotation_euler = place, (math.radians(tilt), math.radians(roll), 0)
        for animated, name in ((crane, 'rotation_euler'), (camera, 'location'), (camera, 'rotation_euler')):
            animated.keyframe_insert(name, frame=frame)
    bpy.ops.export_scene.gltf(filepath=str(FOLDER / 'camera.gltf'), export_format='GLTF_EMBEDDED', export_cameras=True)


def write_marks():
    """In Virga's axes, and in pixels from the top left."""
    with open(FOLDER / 'marks.csv', 'w') as marks:
        marks.write('frame,east,up,south,x,y\n')
        for frame in (0, 17, 36, 48):
            scene.frame_set(frame)
            for point in (Vector((-250, 0, 20)), Vector((200, 100, 320))):
                seen = world_to_camera_view(scene, scene.camera, point)
                marks.write(f'{frame},{point.x:g},{point.z:g},{-point.y:g},{960 * seen.x:.2f},{540 * (1 - seen.y):.2f}\n')
    scene.frame_set(SHOWN_FRAME)


def from_virga(name, *arguments):
    """The picture, and the numbers in its header."""
    subprocess.run([VIRGA, 'render', *SKY, '--samples', '4', *arguments, '-o', FOLDER / name], check=True)
    header = (FOLDER / name).read_bytes().split(b'\n\n')[0].decode().splitlines()
    notes = dict(line[2:].split('=') for line in header if line.startswith('# ') and '=' in line)
    return bpy.data.images.load(str(FOLDER / name)), {key: [float(n) for n in notes[key].split()] for key in notes}


def in_blenders_axes(east, up, south):
    return Vector((east, -south, up))


def light_with_sky():
    picture, notes = from_virga('sky.hdr', '--projection', 'equirect', '--size', '512x256', '--set', 'sun.disc=false',
                                '--white-luminance', str(WHITE))
    scene.world = bpy.data.worlds.new('Virga')
    scene.world.use_nodes = True
    nodes, links = scene.world.node_tree.nodes, scene.world.node_tree.links
    sky = nodes.new('ShaderNodeTexEnvironment')
    sky.image, sky.texture_mapping.rotation.z = picture, math.radians(-90)
    links.new(sky.outputs['Color'], nodes['Background'].inputs['Color'])

    sun = add(bpy.ops.object.light_add, type='SUN')
    sun.rotation_euler = in_blenders_axes(*notes['sunDirection']).to_track_quat('Z', 'Y').to_euler()
    brightest = max(notes['sunIlluminance'])
    sun.data.energy, sun.data.color = brightest / WHITE, [lux / brightest for lux in notes['sunIlluminance']]


def shade_with_clouds():
    """The shadow is a mask that only the sun's rays meet, raised toward the sun so that it is over everything."""
    picture, notes = from_virga('shadow.hdr', '--projection', 'ground_shadow', '--extent', str(SHADOW_WIDTH), '--size', '256x256')
    to_sun = in_blenders_axes(*notes['sunDirection'])
    mask = add(bpy.ops.mesh.primitive_plane_add, size=notes['groundExtent'][0],
               location=in_blenders_axes(*notes['groundCenter']) + to_sun * MASK_HEIGHT / to_sun.z)
    mask.visible_camera = mask.visible_diffuse = mask.visible_glossy = False
    mask.is_shadow_catcher = True  # Virga's picture has this shadow already.
    material = bpy.data.materials.new('cloud shadow')
    material.use_nodes = True
    nodes, links = material.node_tree.nodes, material.node_tree.links
    texture, clear = nodes.new('ShaderNodeTexImage'), nodes.new('ShaderNodeBsdfTransparent')
    texture.image = picture
    links.new(texture.outputs['Color'], clear.inputs['Color'])
    links.new(clear.outputs[0], nodes['Material Output'].inputs['Surface'])
    mask.data.materials.append(material)
    # Light from the sky must not be sampled by shadow rays, which the mask would stop.
    scene.world.cycles.sampling_method = 'NONE'


def build_town():
    add(bpy.ops.mesh.primitive_plane_add, size=3000).is_shadow_catcher = True
    stone = bpy.data.materials.new('stone')
    stone.diffuse_color = (0.36, 0.3, 0.25, 1)
    random.seed(2)
    for i in range(120):
        height = random.uniform(4, 11) ** 2
        place = (i % 15 * 95 - 700, i // 15 * 95 - 250, height / 2)
        add(bpy.ops.mesh.primitive_cube_add, size=1, scale=(40, 40, height), location=place).data.materials.append(stone)


def render_over_plate():
    plate, _ = from_virga('plate.hdr', '--size', '960x540', '--white-luminance', str(WHITE))
    scene.render.engine, scene.render.film_transparent, scene.use_nodes = 'CYCLES', True, True
    scene.cycles.samples, scene.cycles.use_denoising = 48, False
    nodes, links = scene.node_tree.nodes, scene.node_tree.links
    behind, over = nodes.new('CompositorNodeImage'), nodes.new('CompositorNodeAlphaOver')
    behind.image = plate
    links.new(behind.outputs['Image'], over.inputs[1])
    links.new(nodes['Render Layers'].outputs['Image'], over.inputs[2])
    links.new(over.outputs[0], nodes['Composite'].inputs['Image'])
    scene.view_settings.look = 'Medium High Contrast'
    scene.render.filepath = str(FOLDER / 'shot.png')
    bpy.ops.render.render(write_still=True)


FOLDER.mkdir(parents=True, exist_ok=True)
animate_camera()
write_marks()
light_with_sky()
shade_with_clouds()
build_town()
render_over_plate()
