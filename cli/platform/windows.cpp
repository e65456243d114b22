#include <cstdlib>
#include <filesystem>

#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs the header above.
#include <shellapi.h>

#include "console.hpp"

namespace maxexposure::cli {

std::vector<std::string> start_console(int /*count*/, char** /*words*/) {
  // The same bytes as on other systems.
  _setmode(1, _O_BINARY);
  _setmode(2, _O_BINARY);
  static const UINT code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit([] { SetConsoleOutputCP(code_page); });
  int count = 0;
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  words.reserve(count);
  for (int i = 0; i < count; ++i) words.push_back(std::filesystem::path(wide[i]).string());
  LocalFree(static_cast<HLOCAL>(wide));
  return words;
}

void on_interrupt(void (*action)()) {
  static void (*const kept)() = action;
  SetConsoleCtrlHandler(
      [](DWORD event) -> BOOL {
        if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
        kept();
        return TRUE;
      },
      TRUE);
}

bool can_redraw() {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(errors, &mode) != 0 &&
         SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

// A read that waits would hold up the loading of any library that looks at standard input, as GDAL's runtime
// does.
void wait_for_end_of_input() {
  constexpr DWORD kMilliseconds = 50;
  HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  while (PeekNamedPipe(input, nullptr, 0, nullptr, nullptr, nullptr) != 0) Sleep(kMilliseconds);
  // Now it has ended, or is no pipe of Windows' own.
  char byte = 0;
  for (DWORD count = 1; count > 0 && ReadFile(input, &byte, 1, &count, nullptr) != 0;) continue;
}

// A closed pipe is only a failed write here.
void despite_closed_pipe(const std::function<void()>& job) { job(); }

}  // namespace maxexposure::cli
