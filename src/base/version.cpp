#include "banns/solve.hpp"

const char* banns::version() { return BANNS_VERSION; }
