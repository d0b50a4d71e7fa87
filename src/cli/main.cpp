#include "coopguard/cli/main.hpp"

int main(int argc, char** argv) { return coopguard::run_main<>(argc, argv); }
