#pragma once

namespace virga {

/// Such as "0.4.0+7293491": the release, and the commit if the build was made from a git checkout.
const char* version();

}  // namespace virga
