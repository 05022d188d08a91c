#include "app/platform/interrupts.hpp"

#include <atomic>
#include <condition_variable>
#include <csignal>

#include "render/io/files/file_io.hpp"

namespace virga {
namespace {

/// A signal's handler can reach nothing but a global.
struct {
    std::atomic<int> count = 0;
    std::atomic<int> last = 0;
    std::atomic<int> deferred = 0;
} signals_seen;

void note_signal(int signal) {
    signals_seen.last = signal;
    ++signals_seen.count;
    // Windows forgets the handler each time.
    std::signal(signal, note_signal);
}

void watch_signals(const std::stop_token& stop) {
    constexpr std::chrono::milliseconds pause(50);
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    while (signals_seen.count <= signals_seen.deferred) {
        if (never.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); })) return;
    }
    PendingFile::abandon_all();
    std::signal(signals_seen.last, SIG_DFL);
    std::raise(signals_seen.last);
}

}  // namespace

Interrupts::Interrupts() : watcher_(watch_signals) {
    std::signal(SIGINT, note_signal);
    std::signal(SIGTERM, note_signal);
#ifdef SIGHUP
    // Under nohup it stays ignored.
    if (std::signal(SIGHUP, note_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
#endif
}

void Interrupts::defer_first() {
    signals_seen.deferred = 1;
}

bool Interrupts::has_come() {
    return signals_seen.count > 0;
}

}  // namespace virga
