#pragma once

#include "app/preview/frame_pacer.hpp"
#include "app/ui/dialogs/export_dialog.hpp"
#include "app/ui/dialogs/file_commands.hpp"
#include "app/ui/dialogs/preset_dialog.hpp"
#include "app/ui/dialogs/variation_sheet.hpp"
#include "app/ui/viewport/look_wipe.hpp"

namespace virga {

/// What the pages, the menus and the toolbar all act on.
struct Workspace {
    Editor& editor;
    Renderer& renderer;
    FramePacer& pacer;
    DraftQueue drafts{editor.files.cache()};
    FileCommands files{};
    ExportDialog exporting{};
    PresetDialog new_preset{};
    VariationSheet variations{};
    LookWipe wipe{};
};

}  // namespace virga
