// libstdc++ would find glibc's header of this name among the libraries' headers, and Boost would then expect glibc.
#pragma once

extern "C" char __libc_single_threaded;
