// The server behind `banns serve`. Rankings of people are sensitive, so it listens on loopback only, answers
// only requests that name it as their host and come from its own page, and wants a token that is new at each
// start. The token travels in the fragment of the address, which a browser sends nowhere.
#pragma once

#include <functional>
#include <string>

namespace banns::web {

/// On any free port if `port` is 0. `started` is given the address; `interrupted` is asked from any thread.
void serve(int port, const std::function<bool()>& interrupted,
           const std::function<void(const std::string&)>& started);

/// Where there is a screen and a terminal.
void open_browser(std::string address);

}  // namespace banns::web
