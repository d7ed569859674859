// The server behind `banns serve`. Rankings of people are sensitive, so it listens on loopback only, answers
// only requests that name it as their host and come from its own page, and wants a token that is new at each
// start. The token travels in the fragment of the address, which a browser sends nowhere.
#include <httplib.h>
#include <spawn.h>
#include <sys/wait.h>

#include <random>

#include "api.hpp"
#include "assets.hpp"
#include "base/files.hpp"
#include "base/limits.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "write/json.hpp"

namespace banns::web {
namespace {

using Handled = httplib::Server::HandlerResponse;

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t max_request_bytes = 64 * mebibyte;
constexpr int max_at_once = 4;

std::string error_line(std::string_view message) { return Json().open('{').key("error").text(message).end(); }

void refuse(httplib::Response& response, int status, std::string_view message) {
  response.status = status;
  response.set_content(error_line(message), "application/json");
}

/// The status and the body.
std::pair<int, std::string> attempt(std::string_view question, const Request& request) {
  try {
    return {200, answer(question, request)};
  } catch (const InputError& error) {
    return {400, error_line(error.what())};
  } catch (const std::bad_alloc&) {
    return {507, error_line("out of memory; use shorter lists")};
  } catch (const std::exception& error) {
    return {500, error_line(std::string(error.what()) + ". This is a fault in Banns; please report it")};
  }
}

/// The requests that are being worked on, each with a flag that stops it.
class Jobs {
 public:
  struct Job {
    std::string id;
    std::atomic<bool> stopped = false;
  };

  /// Null if there are too many. The job ends with its last owner.
  std::shared_ptr<Job> start(const std::string& id) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(running_, [](const std::weak_ptr<Job>& job) { return job.expired(); });
    if (length(running_) >= max_at_once) return nullptr;
    auto job = std::make_shared<Job>();
    job->id = id;
    running_.push_back(job);
    return job;
  }

  void stop(const std::string& id) {
    const std::scoped_lock lock(mutex_);
    for (const auto& running : running_) {
      if (const auto job = running.lock(); job && job->id == id) job->stopped = true;
    }
  }

 private:
  std::mutex mutex_;
  std::vector<std::weak_ptr<Job>> running_;
};

class Site {
 public:
  explicit Site(int port) {
    std::random_device entropy;
    for (int k = 0; k < 4; ++k) token_ += fmt::format("{:08x}", entropy());
    // The library's default would let a second server share the port.
    server_.set_socket_options([](socket_t socket) {
      const int on = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    });
    port_ = port == 0 ? server_.bind_to_any_port(loopback)
            : port > 0 && port < 65536 && server_.bind_to_port(loopback, port) ? port
                                                                               : none;
    if (port_ < 0)
      throw InputError(
          fmt::format("the port {} cannot be used; give another with --port, or leave it out", port));
    server_.set_payload_max_length(max_request_bytes);
    server_.set_keep_alive_max_count(1);  // the body of a refused request is never read as the next request
    server_.set_keep_alive_timeout(1);
    server_.set_tcp_nodelay(true);
    server_.set_default_headers({{"Content-Security-Policy",
                                  "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action "
                                  "'none'; frame-ancestors 'none'"},
                                 {"X-Content-Type-Options", "nosniff"},
                                 {"Referrer-Policy", "no-referrer"},
                                 {"Cache-Control", "no-store"}});
    server_.set_pre_routing_handler(
        [this](const auto& request, auto& response) { return guard(request, response); });
    server_.Get(R"(/([\w.]{0,40}))", send_asset);
    server_.Post("/api/stop", [this](const auto& request, auto& /*response*/) {
      jobs_.stop(request.get_file_value("job").content);
    });
    server_.Post("/api/(read|solve|tradeoff|view|agent|export)",
                 [this](const auto& request, auto& response) { work(request, response); });
  }

  [[nodiscard]] std::string address() const {
    return fmt::format("http://{}:{}/#{}", loopback, port_, token_);
  }

  void run_until_interrupted() {
    const std::jthread watcher([this](const std::stop_token& ended) {
      for (; !ended.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
        if (cli::interrupted()) server_.stop();
      }
    });
    server_.listen_after_bind();
  }

 private:
  [[nodiscard]] bool is_own(const std::string& text, std::string_view scheme) const {
    return text == fmt::format("{}{}:{}", scheme, loopback, port_) ||
           text == fmt::format("{}localhost:{}", scheme, port_);
  }

  [[nodiscard]] bool is_token(const std::string& given) const {
    std::size_t difference = given.size() ^ token_.size();
    for (std::size_t k = 0; k < std::min(given.size(), token_.size()); ++k)
      difference |= static_cast<unsigned char>(given[k] ^ token_[k]);
    return difference == 0;
  }

  /// Runs before any body is read.
  Handled guard(const httplib::Request& request, httplib::Response& response) const {
    const bool plain_body = !request.has_header("Transfer-Encoding") &&
                            !request.has_header("Content-Encoding") && request.has_header("Content-Length");
    const bool own = is_own(request.get_header_value("Host"), "") &&
                     (!request.has_header("Origin") || is_own(request.get_header_value("Origin"), "http://"));
    if (own && request.method == "GET" && !request.has_header("Range")) return Handled::Unhandled;
    if (!own) {
      refuse(response, 403,
             "this server answers only its own page; open the address that banns serve printed");
    } else if (!is_token(request.get_header_value("X-Banns-Token"))) {
      refuse(response, 403,
             "this page is from an earlier start; open the address that banns serve printed, with the part "
             "after #");
    } else if (request.method != "POST" || !plain_body || request.has_header("Range")) {
      refuse(response, 400, "send a form by POST, with its length and without compression");
    } else if (std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10) >
               max_request_bytes) {
      refuse(response, 413,
             fmt::format("the page takes at most {} MiB; use the command line for this market",
                         max_request_bytes / mebibyte));
    } else {
      return Handled::Unhandled;
    }
    return Handled::Handled;
  }

  static void send_asset(const httplib::Request& request, httplib::Response& response) {
    const std::string name = request.matches[1].length() == 0 ? "index.html" : request.matches[1].str();
    const auto found = assets().find(name);
    if (found == assets().end()) return refuse(response, 404, "there is no such file");
    const std::string kind = extension_of(name);
    const std::string type = kind == "js" ? "javascript" : kind == "html" || kind == "css" ? kind : "plain";
    response.set_content(found->second.data(), found->second.size(), "text/" + type + "; charset=utf-8");
  }

  void work(const httplib::Request& http, httplib::Response& response) {
    const auto job = jobs_.start(http.get_file_value("job").content);
    if (!job) return refuse(response, 429, "too many requests are running; stop one, or wait");
    Request request;
    for (const auto& [field, part] : http.files)
      request.fields.emplace(field,
                             Source::memory(part.filename.empty() ? field : part.filename, part.content));
    const std::string question = http.matches[1];
    if (question != "solve" && question != "tradeoff") {
      const auto [status, body] = attempt(question, request);
      response.status = status;
      return response.set_content(body, "application/octet-stream");
    }
    // One line for each report of progress, and then the answer. A page that has gone stops the work.
    response.set_chunked_content_provider(
        "application/x-ndjson",
        [job, question, request](std::size_t /*offset*/, httplib::DataSink& sink) mutable {
          const auto send = [&](const std::string& line) {
            if (!sink.write(line.data(), line.size())) job->stopped = true;
          };
          request.interrupted = [&] { return job->stopped || cli::interrupted(); };
          request.progress = [&](const Progress& now) {
            send(Json()
                     .open('{')
                     .key("progress")
                     .real(now.seconds)
                     .key("objective")
                     .number(now.objective)
                     .key("bound")
                     .number(now.bound)
                     .end());
          };
          send(attempt(question, request).second);
          sink.done();
          return true;
        });
  }

  httplib::Server server_;
  Jobs jobs_;
  std::string token_;
  int port_ = 0;
};

void open_browser(std::string address) {
  const bool has_screen = std::getenv("DISPLAY") != nullptr || std::getenv("WAYLAND_DISPLAY") != nullptr;
  std::string opener = "xdg-open";
  const std::array<char*, 3> words{opener.data(), address.data(), nullptr};
  pid_t child = 0;
  if (has_screen && isatty(STDOUT_FILENO) != 0 &&
      posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), environ) == 0) {
    std::thread([child] { waitpid(child, nullptr, 0); }).detach();
  }
}

}  // namespace
}  // namespace banns::web

int banns::cli::run_serve(const Arguments& arguments) {
  web::Site site(arguments.port);
  catch_interrupts();
  print(site.address() + "\n");
  tell("",
       "Open that address in a browser on this computer. Nothing leaves it, and nothing is stored. Ctrl-C "
       "ends the page.");
  if (!arguments.no_browser) web::open_browser(site.address());
  site.run_until_interrupted();
  return 0;
}
