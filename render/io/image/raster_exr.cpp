#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStdIO.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <glm/vec4.hpp>
#include <map>
#include <vector>

#include "render/base/input_error.hpp"
#include "render/io/files/text.hpp"
#include "render/io/image/raster.hpp"

namespace virga {
namespace {

/// The names of the channels that hold the picture, in a Raster's order.
std::vector<std::string> picture_channels(const Imf::ChannelList& channels) {
    // By layer, and then by the last part of the name in lower case.
    std::map<std::string, std::map<std::string, std::string>> layers;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        const std::string name = channel.name();
        const std::size_t last = name.rfind('.') + 1;
        layers[name.substr(0, last)][lower_case(name.substr(last))] = name;
    }
    auto layer = layers.begin();
    if (layers.size() > 1 && !layers.contains("")) {
        // The names that renderers and compositors give the finished picture.
        for (const char* ending : {"composite.combined.", "combined.", "rgba.", "beauty.", "rgb."}) {
            layer = std::ranges::find_if(layers, [&](auto& one) { return lower_case(one.first).ends_with(ending); });
            if (layer != layers.end()) break;
        }
    }
    std::vector<std::string> found;
    const auto take = [&](std::initializer_list<const char*> names) {
        for (const char* name : names) {
            if (layer != layers.end() && layer->second.contains(name)) found.push_back(layer->second.at(name));
        }
    };
    take({"r", "g", "b"});
    if (found.size() == 2) found.emplace_back("no such channel, which reads as zeros");
    if (found.empty()) take({"y"});
    if (!found.empty()) take({"a"});
    if (found.empty() && layer != layers.end() && layer->second.size() == 1)
        found.push_back(layer->second.begin()->second);
    if (!found.empty()) return found;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) found.emplace_back(channel.name());
    throw InputError(fmt::format("it is not clear which of its channels to use ({}). Save that layer alone",
                                 fmt::join(found, ", ")));
}

Raster blank_over(const Imath::Box2i& window, int channels, const std::string& name) {
    const glm::i64vec2 size = glm::i64vec2(window.max.x, window.max.y) - glm::i64vec2(window.min.x, window.min.y);
    return Raster::blank(size + std::int64_t{1}, channels, Raster::Type::f32, name);
}

Raster read_channels(Imf::InputFile& exr, const std::string& name) {
    const std::vector<std::string> channels = picture_channels(exr.header().channels());
    const Imath::Box2i window = exr.header().dataWindow();
    Raster raster = blank_over(window, static_cast<int>(channels.size()), name);
    Imf::FrameBuffer buffer;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        buffer.insert(channels[i], Imf::Slice::Make(Imf::FLOAT, static_cast<float*>(raster.samples.get()) + i, window,
                                                    channels.size() * sizeof(float)));
    }
    exr.setFrameBuffer(buffer);
    exr.readPixels(window.min.y, window.max.y);
    return raster;
}

/// Only the library's RGBA interface turns luminance and chroma back into colour.
Raster read_luminance_chroma(Imf::IStream& stream, const std::string& name) {
    stream.seekg(0);
    Imf::RgbaInputFile exr(stream);
    const Imath::Box2i window = exr.dataWindow();
    Raster raster = blank_over(window, 4, name);
    std::vector<Imf::Rgba> row(static_cast<std::size_t>(raster.size.x));
    exr.setFrameBuffer(row.data() - window.min.x, 1, 0);
    auto* pixel = static_cast<float*>(raster.samples.get());
    for (int y = window.min.y; y <= window.max.y; ++y) {
        exr.readPixels(y);
        for (const Imf::Rgba& own : row) pixel = std::ranges::copy(std::array{own.r, own.g, own.b, own.a}, pixel).out;
    }
    return raster;
}

/// The picture is the display window. The data may be cropped within it, or reach beyond.
Raster framed(const Raster& data, const Imf::Header& header, const std::string& name) {
    const Imath::Box2i& shown = header.displayWindow();
    const Imath::Box2i& stored = header.dataWindow();
    if (shown == stored) return data;
    Raster raster = blank_over(shown, data.channels, name);
    const int left = std::max(shown.min.x, stored.min.x);
    const int right = std::min(shown.max.x, stored.max.x);
    for (int y = std::max(shown.min.y, stored.min.y); left <= right && y <= std::min(shown.max.y, stored.max.y); ++y) {
        std::copy_n(static_cast<float*>(data.samples.get()) + data.index_of({left - stored.min.x, y - stored.min.y}),
                    (right - left + 1) * data.channels,
                    static_cast<float*>(raster.samples.get()) + raster.index_of({left - shown.min.x, y - shown.min.y}));
    }
    return raster;
}

}  // namespace

Raster decode_exr(std::string_view file, const std::string& name) {
    try {
        Imf::Header::setMaxImageSize(Raster::longest_side, Raster::longest_side);
        Imf::StdISStream stream;
        stream.str(std::string(file));
        Imf::InputFile exr(stream);
        const bool has_chroma = exr.header().channels().findChannel("RY") != nullptr;
        return framed(has_chroma ? read_luminance_chroma(stream, name) : read_channels(exr, name), exr.header(), name);
    } catch (const std::exception& error) {
        throw InputError(fmt::format("cannot read {} as an EXR: {}", name, error.what()));
    }
}

}  // namespace virga
