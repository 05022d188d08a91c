#pragma once

#include "app/ui/pages/workspace.hpp"

namespace virga {

/// The selection's values, in groups; or, while something is searched for, the whole scene's values that match.
class Properties {
public:
    void draw(Workspace& work);

private:
    void draw_found(Workspace& work) const;

    std::string search_;
};

}  // namespace virga
