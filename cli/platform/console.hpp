// What the command line needs of a system. posix.cpp and windows.cpp each have all of it.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace maxexposure::cli {

/// Sets up the standard streams, and gives the program's words in UTF-8.
std::vector<std::string> start_console(int count, char** words);

/// Ctrl-C calls the action, on a thread of its own. Call this before any other thread starts.
void on_interrupt(void (*action)());

/// Whether standard error is a terminal on which a line can be drawn again.
bool can_redraw();

/// Returns when standard input has ended.
void wait_for_end_of_input();

/// While the job runs, a reader that closes standard output does not end the program. It may afterwards.
void despite_closed_pipe(const std::function<void()>& job);

}  // namespace maxexposure::cli
