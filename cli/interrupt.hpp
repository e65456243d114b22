// Ctrl-C, and a time limit that falls before there is a result.
#pragma once

#include <chrono>
#include <stop_token>

namespace maxexposure::cli {

inline constexpr int kInterruptedExit = 130;
inline constexpr const char* kEarlyInterrupt = "maxexposure: interrupted before there was a result\n";

/// From now on, Ctrl-C ends the program at once. Call it before any other thread starts.
void watch_for_interrupt();

/// The end of standard input then acts as Ctrl-C.
void interrupt_at_end_of_input();

/// Ends the program with an error if the input is still being read a little after this many seconds.
void give_up_reading_at(std::chrono::steady_clock::time_point start, double seconds);

/// The input has been read. From now on, Ctrl-C requests a stop through the token, so that a result is shown
/// or a file is finished.
std::stop_token defer_interrupt();

/// Goes back to ending the program at once, while more input is read, and then defers again.
void stop_at_once(bool is_wanted);

}  // namespace maxexposure::cli
