// libFuzzer targets, one for each parser: the program's own name says which. Any outcome but an instance or
// an InputError is a fault, and an instance must be solved and written back without one.
#include <zip.h>

#include <cstdlib>
#include <map>

#include "app/inspected.hpp"
#include "app/job.hpp"
#include "app/options.hpp"
#include "app/work.hpp"
#include "base/spelling.hpp"
#include "base/wording.hpp"
#include "generate/sources.hpp"

namespace {

using namespace banns;

void exercise(const Input& input) {
  if (input.instance.acceptable_pairs() > 100 || input.instance.agents() > 100) return;
  const Options options{.time_limit = 0.01, .threads = 1};
  static_cast<void>(format_result(input.instance, input.restrictions, options,
                                  solve(input.instance, input.restrictions, options), "html"));
  const std::string json = format_instance(input.instance, input.restrictions, "json");
  try {
    const Input back = read({Source::memory("back.json", json)});
    if (format_instance(back.instance, back.restrictions, "json") != json) std::abort();
  } catch (const InputError&) {
    std::abort();
  }
}

/// A form feed parts two files, and the length picks the options.
void read_as(const std::string& format, std::string_view bytes) {
  ReadOptions options{.format = format};
  if (bytes.size() % 2 == 1) options.values = "ranks";
  if (bytes.size() % 3 == 1) options.repeated = "last", options.absent = "add";
  if (bytes.size() % 5 == 1 && bytes.size() < 400) options.unlisted = Unlisted::last;
  const std::size_t cut = format == "xlsx" ? std::string_view::npos : bytes.find('\f');
  std::vector<Source> sources{Source::memory("one", bytes.substr(0, cut))};
  if (cut != std::string_view::npos) sources.push_back(Source::memory("two", bytes.substr(cut + 1)));
  exercise(read(sources, options));
}

/// The first line has the values of --read-as and --header, and form feeds part the tables.
void inspect_amended(std::string_view bytes) {
  app::Request request(app::Caller::python);
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  const std::string options = printable(bytes.substr(0, end));
  for (const std::string_view word : split(options, ' '))
    request.give(*app::find_option(word.find('=') == std::string_view::npos ? "header" : "read-as"),
                 {{std::string(word)}});
  for (const std::string_view table : split(bytes.substr(end), '\f')) {
    const std::string name = std::to_string(request.operands.size()) + ".csv";
    request.operands.push_back({name, Source::memory(name, table)});
  }
  const app::Inspected inspected(request);
  static_cast<void>(inspected.json() + inspected.words());
}

/// A sound archive round the parts, which checksums would otherwise keep from their readers.
std::string archive_of(const std::map<const char*, std::string_view>& parts, std::size_t size) {
  zip_source_t* const target = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(target);
  zip_t* const archive = zip_open_from_source(target, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts) {
    zip_set_file_compression(
        archive, zip_file_add(archive, name, zip_source_buffer(archive, text.data(), text.size(), 0), 0),
        ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  std::string bytes(size + 2000, '\0');
  zip_source_open(target);
  bytes.resize(zip_source_read(target, bytes.data(), bytes.size()));
  zip_source_close(target);
  zip_source_free(target);
  return bytes;
}

std::string workbook_with(std::string_view sheet) {
  return archive_of({{"xl/_rels/workbook.xml.rels", R"(<R><r Id="1" Type="/worksheet" Target="s.xml"/></R>)"},
                     {"xl/workbook.xml", R"(<w><sheet name="S" id="1"/></w>)"},
                     {"xl/sharedStrings.xml", "<s><si><t>Ana</t></si><si><t>Bo</t></si></s>"},
                     {"xl/s.xml", sheet}},
                    sheet.size());
}

void read_side_file(std::string_view bytes) {
  const Source lists = Source::memory("lists.txt", "[s]\nAna: lab\nBo: lab\n[p]\nlab: Ana Bo\n");
  const Source file = Source::memory("side", bytes);
  if (bytes.size() % 3 == 0) exercise(read({lists}, {.capacities = file}));
  if (bytes.size() % 3 == 1) exercise(read({lists}, {.restrictions = {file}}));
  if (bytes.size() % 3 == 2) static_cast<void>(read_matching(file, read({lists}).instance));
}

void open_saved(std::string_view bytes) {
  app::Request request(app::Caller::command_line);
  request.operands = {{"work.banns", Source::memory("work.banns", bytes)}};
  app::open_work(app::in::allocate, request);
  exercise(app::Job(std::move(request)).input);
}

std::string parser;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string program = (*argv)[0];
  parser = program.substr(program.rfind("fuzz_") + 5);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    if (parser == "worksheet") {
      read_as("xlsx", workbook_with(bytes));
    } else if (parser == "ods") {
      read_as("xlsx", archive_of({{"content.xml", bytes}}, size));
    } else if (parser == "amended") {
      inspect_amended(bytes);
    } else if (parser == "work") {
      open_saved(bytes);
    } else if (parser == "side_files") {
      read_side_file(bytes);
    } else if (parser == "dimacs") {
      const Source source = Source::memory("g", bytes);
      static_cast<void>(bytes.find("cnf") == std::string_view::npos ? read_graph(source)
                                                                    : formula_for({.source = source}));
    } else {
      read_as(parser == "numbered" ? "" : parser, bytes);
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
