#!/usr/bin/env python3
"""Gives the shaders what they share with C++, so that a constant, an enum or a struct is written only once.

A header shares all that it declares in `namespace virga::glsl`, and any other declaration that directly follows the
comment `// Shared with GLSL.` A shader then includes the header by its path.

    C++                                         GLSL
    constexpr int block_side = 4;               const int BLOCK_SIDE = 4;
    enum class FogBlend { add, min };           #define FOG_BLEND_ADD 0 and #define FOG_BLEND_MIN 1
    struct Flash { glm::vec3 core; };           struct Flash { vec3 core; };
    struct FlashUniforms { Flash flash; };      layout(std140) uniform FlashUniforms { Flash flash; };

A struct whose name ends in Uniforms is a uniform block, and is included on its own: "path/header.hpp#FlashUniforms".
Members that GLSL cannot hold, such as strings, are left out.

A shader that includes gl/hoist_uniforms.glsl may read each member of a block only once, as it starts. A short array
is then copied as `hoisted_NAME`, which is for constant indices, and is otherwise the array itself.

Any other struct of scalars and vectors can be read from a gl::Table. For a struct FogVolume,
"path/header.hpp#FogVolume" declares the image `fog_volume_table` and the function `fog_volume_at(int index)`.

Usage: generate_glsl.py ROOT OUTPUT_FOLDER HEADER...
It writes glsl_text.cpp, which holds the GLSL, and glsl_members.hpp, by which gl/std140.hpp packs each struct.
"""
import re
import sys
from pathlib import Path

MARKER = "// Shared with GLSL."
NAMESPACE = "virga::glsl"
BASIC_TYPES = {"bool": "bool", "int": "int", "float": "float", "double": "float", "std::size_t": "int",
               "std::uint32_t": "uint", "glm::mat3": "mat3", "glm::uvec2": "uvec2"}
BASIC_TYPES |= {f"glm::{kind}vec{n}": f"{kind}vec{n}" for kind in ("", "i") for n in (2, 3, 4)}
LONGEST_HOISTED_ARRAY = 17
CPU_ONLY_TYPES = re.compile(r"std::(string|vector|shared_ptr)\b")


def without_comments(text):
    return re.sub(r"//.*", "", text)


def snake_case(name):
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()


def table_reader(name, members):
    """The GLSL that unpacks a struct from an array in std140 layout; or nothing, unless it is scalars and vectors."""
    arguments, word = [], 0
    for _, line in members:
        found = re.fullmatch(r"\s*(float|u?int|bool|[iu]?vec([234])) \w+;\s*", line)
        if not found:
            return None
        kind, count = found[1], int(found[2] or 1)
        word += -word % (4 if count == 3 else count)
        bits = f"texel{word // 4}.{'xyzw'[word % 4:][:count]}"
        arguments.append(f"{'uintBitsToFloat' if kind.startswith(('float', 'vec')) else kind}({bits})")
        word += count
    texels, own = (word + 3) // 4, snake_case(name)
    loads = "".join(f"    uvec4 texel{i} = imageLoad({own}_table, in_table({texels} * index + {i}));\n"
                    for i in range(texels))
    return (f'#include "gl/table.glsl"\n'
            f"layout(rgba32ui) readonly uniform uimage2D {own}_table;\n"
            f"{name} {own}_at(int index) {{\n{loads}    return {name}({', '.join(arguments)});\n}}\n")


def uniform_block(name, members, length_of):
    """The block, and the copies of its members. Mesa undoes a plain copy, but not one into an array."""
    stored = hoisted = plain = ""
    for member, line in members:
        kind = line.split()[0]
        copy = "copy_of({})" if kind[0].isupper() else "{}"
        if array := re.search(r"\[(.*)]", line):
            stored += line
            if length_of(array[1]) > LONGEST_HOISTED_ARRAY:
                continue
            elements = ", ".join(copy.format(f"{member}[{i}]") for i in range(length_of(array[1])))
            hoisted += f"{kind} hoisted_{member}[] = {kind}[]({elements});\n"
            plain += f"#define hoisted_{member} {member}\n"
        else:
            stored += f"    {kind} stored_{member};\n"
            hoisted += f"{kind} {member} = {kind}[]({copy.format(f'stored_{member}')})[0];\n"
            plain += f"{kind} {member} = stored_{member};\n"
    return f"layout(std140) uniform {name} {{\n{stored}}};\n#ifdef HOISTS_UNIFORMS\n{hoisted}#else\n{plain}#endif\n"


def statements(text):
    """Splits at each semicolon, and at the end of each function's body, that is outside all braces."""
    depth = start = 0
    for i, letter in enumerate(text):
        depth += (letter == "{") - (letter == "}")
        ends_function = letter == "}" and re.search(r"\)\s*(const\s*)?$", text[start:i].split("{")[0])
        if depth == 0 and (letter == ";" or ends_function):
            yield " ".join(text[start:i + (letter == "}")].split())
            start = i + 1


def shared_declarations(text):
    """Yields (namespace, declaration), in the order of the file."""
    places = re.finditer(rf"{re.escape(MARKER)}|^namespace {NAMESPACE} {{(.*?)^}}  // namespace", text, re.S | re.M)
    for place in places:
        if place[1] is None:
            namespace = re.findall(r"^namespace (\S+) {", text[:place.start()], re.M)[-1]
            yield namespace, next(statements(without_comments(text[place.end():])))
        else:
            yield from ((NAMESPACE, declaration) for declaration in statements(without_comments(place[1])))


class Generator:
    def __init__(self, headers):
        self.declarations = {path: list(shared_declarations(text)) for path, text in headers.items()}
        self.homes = {}  # The header that declares each name.
        self.enums = set()
        for path, declarations in self.declarations.items():
            for _, declaration in declarations:
                found = re.match(r"(enum)(?: class)? (\w+)|(struct) (\w+)|.*?constexpr \S+ (\w+)", declaration)
                if not found:
                    sys.exit(f"{path}: GLSL can share only constants, enums and structs, and not `{declaration}`")
                name = found[2] or found[4] or found[5]
                if self.homes.setdefault(name, path) != path:
                    sys.exit(f"{path}: {self.homes[name]} also shares a `{name}`, and GLSL has no namespaces")
                if found[1]:
                    self.enums.add(name)
        self.glsl = {}
        self.packers = []
        self.needed = []  # The other headers that the present one refers to.

    def use(self, name, path):
        if name not in self.homes:
            sys.exit(f"{path}: `{name}` is used in a declaration for GLSL, but is not shared itself")
        if self.homes[name] not in self.needed + [path]:
            self.needed.append(self.homes[name])

    def expression(self, text, path):
        def upper(found):
            self.use(found[1], path)
            return found[1].upper()

        text = re.sub(r"(?<=[\d.])F\b", "", text)
        return re.sub(r"(?<![\w.])(?:\w+::)*([a-z_]\w*)", upper, text)

    def length_of(self, text):
        """Works out an array's length, which is sums and products of shared constants."""
        while found := re.search(r"[A-Z_]+", text):
            declaration = next(text for _, text in self.declarations[self.homes[found[0].lower()]]
                               if f" {found[0].lower()} = " in text)
            text = text.replace(found[0], f"({declaration.split(' = ')[1].upper()})", 1)
        return eval(text, {"__builtins__": {}})

    def constant(self, declaration, path):
        kind, name, value = re.match(r".*?constexpr (\S+) (\w+) ?(?:= )?(.*)", declaration).groups()
        kind = BASIC_TYPES[kind]
        return f"const {kind} {name.upper()} = {kind}({self.expression(value.strip('{}'), path)});\n"

    @staticmethod
    def enum(declaration):
        name, items = re.match(r"enum(?: class)? (\w+)[^{]*{(.*)}", declaration).groups()
        prefix = snake_case(name).upper()
        lines, value = "", 0
        for item in filter(str.strip, items.split(",")):
            item, _, given = item.partition("=")
            value = int(given) if given else value
            lines += f"#define {prefix}_{item.strip().upper()} {value}\n"
            value += 1
        return lines

    def member(self, statement, path):
        """Returns (name, its GLSL declaration), or nothing for what GLSL does not get."""
        head = re.split(r"[{=]", statement)[0].strip()
        if "(" in head or "operator" in head or head.startswith("static ") or CPU_ONLY_TYPES.match(head):
            return None
        kind, name = head.removeprefix("const ").replace("&", "").rsplit(" ", 1)
        length = ""
        if array := re.fullmatch(r"std::array<(\S+), (.+)>", kind):
            kind, length = array[1], f"[{self.expression(array[2], path)}]"
        if kind not in BASIC_TYPES:
            kind = kind.split("::")[-1]
            self.use(kind, path)
        return name, f"    {'int' if kind in self.enums else BASIC_TYPES.get(kind, kind)} {name}{length};\n"

    def struct(self, namespace, declaration, path):
        name, body = re.match(r"struct (\w+) {(.*)}", declaration).groups()
        members = list(filter(None, (self.member(statement, path) for statement in statements(body))))
        tied = ", ".join(f"value.{member}" for member, _ in members)
        is_block = name.endswith("Uniforms")
        self.packers.append(f"namespace {namespace} {{\nstruct {name};\ntemplate <std::same_as<{name}> Struct>\n"
                            f"auto glsl_members(const Struct& value) {{ return std::tie({tied}); }}\n"
                            + (f'inline const char* glsl_name(const {name}&) {{ return "{name}"; }}\n' * is_block)
                            + "}\n")
        
        if not is_block:
            if reader := table_reader(name, members):
                self.glsl[f"{path}#{name}"] = f'#include "{path}"\n{reader}'
            # glslang makes invalid code of a block's struct in an array's constructor, unless it passes through a call.
            return (f"struct {name} {{\n{''.join(line for _, line in members)}}};\n"
                    f"{name} copy_of({name} value) {{ return value; }}\n")
        self.glsl[f"{path}#{name}"] = f'#include "{path}"\n{uniform_block(name, members, self.length_of)}'
        
        return ""

    def translate(self):
        for path, declarations in self.declarations.items():
            self.needed = []
            text = "".join(self.enum(declaration) if declaration.startswith("enum") else
                           self.struct(namespace, declaration, path) if declaration.startswith("struct") else
                           self.constant(declaration, path) for namespace, declaration in declarations)
            if declarations:
                self.glsl[path] = "".join(f'#include "{other}"\n' for other in self.needed) + text


def write_if_changed(path, text):
    """So that an edit elsewhere in a header does not rebuild all that includes the result."""
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def main():
    root, output, *headers = sys.argv[1:]
    generator = Generator({path: Path(root, path).read_text(encoding="utf-8") for path in headers})
    generator.translate()
    Path(output).mkdir(parents=True, exist_ok=True)
    note = "// Written by generate_glsl.py.\n"
    write_if_changed(Path(output, "glsl_members.hpp"),
                     f"{note}#pragma once\n#include <concepts>\n#include <tuple>\n{''.join(generator.packers)}")
    entries = "".join(f'{{"{path}", R"({text})"}},\n' for path, text in generator.glsl.items())
    write_if_changed(Path(output, "glsl_text.cpp"),
                     f'{note}#include "render/gl/shaders/shader_source.hpp"\n'
                     f"const virga::EmbeddedFiles& virga::gl::generated_glsl() {{\n"
                     f"static const EmbeddedFiles files{{\n{entries}}};\nreturn files;\n}}\n")


if __name__ == "__main__":
    main()
