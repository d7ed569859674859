// Of cpp-httplib this uses only what its releases from 0.11 on have in common. The types of an uploaded part
// differ between them, so forms are taken through a content reader, and those types are never named.
#include "server.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <spawn.h>
#include <sys/wait.h>

#include <random>

#include "app/page.hpp"
#include "app/terms.hpp"
#include "assets.hpp"

namespace banns::web {
namespace {

using Handled = httplib::Server::HandlerResponse;

constexpr const char* loopback = "127.0.0.1";
constexpr int default_port = 80;  // which a browser leaves out of Host and Origin
constexpr int last_port = 65535;
constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t max_request_bytes = 64 * mebibyte;
constexpr int max_at_once = 4;

void refuse(httplib::Response& response, int status, std::string_view message) {
  response.status = status;
  response.set_content(app::error_line(message), "application/json");
}

/// The status and the body.
std::pair<int, std::string> attempt(std::string_view question, const app::Form& form) {
  using Kind = app::Failure::Kind;
  try {
    return {200, answer_page(question, form)};
  } catch (const std::exception& error) {
    const auto [kind, message] = failure_of(app::Caller::page, error);
    if (kind == Kind::no_memory) return {507, app::error_line(message)};
    return {kind == Kind::fault ? 500 : 400, app::error_line(message)};
  }
}

/// Nothing if the body is no whole form.
std::optional<app::Form> read_form(const httplib::Request& request, const httplib::ContentReader& reader) {
  struct Part {
    std::string field;
    std::string file;
    std::string content{};
  };
  std::vector<Part> parts;
  const auto begin_part = [&](const auto& part) {
    parts.push_back({part.name, part.filename.empty() ? part.name : part.filename});
    return true;
  };
  const auto add_bytes = [&](const char* bytes, std::size_t size) {
    parts.back().content.append(bytes, size);
    return true;
  };
  if (!request.is_multipart_form_data() || !reader(begin_part, add_bytes)) return std::nullopt;
  app::Form form;
  for (const Part& part : parts) form.fields.emplace(part.field, Source::memory(part.file, part.content));
  return form;
}

/// -1 if the port cannot be had.
int bind(httplib::Server& server, int port) {
  if (port == 0) return server.bind_to_any_port(loopback);
  return port > 0 && port <= last_port && server.bind_to_port(loopback, port) ? port : -1;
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
    if (std::ssize(running_) >= max_at_once) return nullptr;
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
  Site(int port, const std::function<bool()>& interrupted) : interrupted_(interrupted) {
    std::random_device entropy;
    for (int k = 0; k < 4; ++k) token_ += fmt::format("{:08x}", entropy());
    // The library's default would let a second server share the port.
    server_.set_socket_options([](auto socket) {
      const int on = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    });
    port_ = bind(server_, port);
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
    server_.Post("/api/(options|read|inspect|open|save|solve|tradeoff|view|agent|export|stop)",
                 [this](const httplib::Request& request, httplib::Response& response,
                        const httplib::ContentReader& reader) {
                   const std::optional<app::Form> form = read_form(request, reader);
                   if (!form) return refuse(response, 400, "send the fields as multipart/form-data");
                   if (request.matches[1] == "stop") return jobs_.stop(form->text("job"));
                   work(request.matches[1], *form, response);
                 });
  }

  [[nodiscard]] std::string address() const {
    return fmt::format("http://{}:{}/#{}", loopback, port_, token_);
  }

  void run_until_interrupted() {
    const std::jthread watcher([this](const std::stop_token& ended) {
      for (; !ended.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
        if (interrupted_()) server_.stop();
      }
    });
    server_.listen_after_bind();
  }

 private:
  [[nodiscard]] bool is_own(const std::string& text, std::string_view scheme) const {
    const auto names = [&](std::string_view host) {
      return text == fmt::format("{}{}:{}", scheme, host, port_) ||
             (port_ == default_port && text == fmt::format("{}{}", scheme, host));
    };
    return names(loopback) || names("localhost");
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
    const std::string kind = name.substr(name.rfind('.') + 1);
    std::string type = kind == "html" || kind == "css" ? kind : "plain";
    if (kind == "js") type = "javascript";
    response.set_content(found->second.data(), found->second.size(), "text/" + type + "; charset=utf-8");
  }

  void work(const std::string& question, const app::Form& asked, httplib::Response& response) {
    const auto job = jobs_.start(asked.text("job"));
    if (!job) return refuse(response, 429, "too many requests are running; stop one, or wait");
    if (question != "solve" && question != "tradeoff") {
      const auto [status, body] = attempt(question, asked);
      response.status = status;
      return response.set_content(body, "application/octet-stream");
    }
    // One line for each report of progress, and then the answer. A page that has gone stops the work.
    response.set_chunked_content_provider(
        "application/x-ndjson",
        [this, job, question, form = asked](std::size_t /*offset*/, httplib::DataSink& sink) mutable {
          const auto send = [&](const std::string& line) {
            if (!sink.write(line.data(), line.size())) job->stopped = true;
          };
          form.interrupted = [&] { return job->stopped || interrupted_(); };
          form.progress = send;
          send(attempt(question, form).second);
          sink.done();
          return true;
        });
  }

  const std::function<bool()>& interrupted_;
  httplib::Server server_;
  Jobs jobs_;
  std::string token_;
  int port_ = 0;
};

}  // namespace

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

void serve(int port, const std::function<bool()>& interrupted,
           const std::function<void(const std::string&)>& started) {
  Site site(port, interrupted);
  started(site.address());
  site.run_until_interrupted();
}

}  // namespace banns::web
