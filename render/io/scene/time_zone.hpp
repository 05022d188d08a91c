#pragma once

#include "render/scene/scene.hpp"

namespace virga {

/// Sets `utc_offset` by the time zone and the date, if there is a zone. Throws InputError for one that is not known.
void follow_time_zone(Sun& sun);

}  // namespace virga
