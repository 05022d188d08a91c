// Small pictures whose right values are known, for `virga check`.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "render/renderer.hpp"

namespace virga {

struct KnownAnswer {
    std::string name;
    double right;
    double tolerance;
    std::function<double(Renderer&)> measure;
};

std::vector<KnownAnswer> known_answers();

}  // namespace virga
