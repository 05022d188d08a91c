// A path such as \\server\share in a downloaded file would have Windows log in to that server as soon as it was looked
// at. So the window says which servers may be reached.
#pragma once

#include <functional>
#include <string>

#include "render/base/input_error.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga {

/// Takes a name from `server_of`. An empty function allows all.
using MayReach = std::function<bool(const std::string& server)>;

class BarredServer : public InputError {
public:
    BarredServer(std::string name, const std::string& file)
        : InputError(file + " is on the server " + name + ", which has not been opened"), server(std::move(name)) {}

    std::string server;
};

inline std::optional<BarredServer> barred(const std::string& file, const MayReach& may_reach) {
    const std::optional<std::string> server = server_of(file);
    return server && may_reach && !may_reach(*server) ? std::optional(BarredServer(*server, file)) : std::nullopt;
}

}  // namespace virga
