// Runs a command, and turns what goes wrong into one line and an exit code.
#include <chrono>
#include <cstdio>
#include <exception>
#include <iostream>
#include <new>

#include "arguments.hpp"
#include "commands.hpp"
#include "interrupt.hpp"
#include "maxexposure/errors.hpp"
#include "platform/console.hpp"

namespace maxexposure::cli {
namespace {

int fail(const char* message, int code) {
  std::cerr << "maxexposure: error: " << message << '\n';
  return code;
}

}  // namespace
}  // namespace maxexposure::cli

int main(int count, char** words) {
  namespace cli = maxexposure::cli;
  const auto start = std::chrono::steady_clock::now();
  try {
    cli::watch_for_interrupt();
    const auto arguments = cli::parse_arguments(cli::start_console(count, words));
    const int code = arguments ? cli::run(*arguments, start) : 0;
    return std::cout.flush() ? code : cli::fail("cannot write to standard output", 1);
  } catch (const maxexposure::UsageError& error) {
    return cli::fail(error.what(), 2);
  } catch (const maxexposure::InputError& error) {
    return cli::fail(error.what(), 3);
  } catch (const maxexposure::LimitError& error) {
    return cli::fail(error.what(), 4);
  } catch (const std::bad_alloc&) {
    return cli::fail("out of memory", 1);
  } catch (const std::exception& error) {
    return cli::fail(error.what(), 1);
  }
}
