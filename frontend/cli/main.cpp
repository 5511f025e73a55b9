#include "cli/command.hpp"

int main(int argc, char** argv) { return shopc::run_command(argc, argv); }
