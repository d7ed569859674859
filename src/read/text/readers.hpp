// One reader for each format that is not a table. Each adds what it finds to a draft.
#pragma once

#include "read/draft/list_reader.hpp"

namespace banns {

/// What a file is expected to hold.
enum class Holds { instance, restrictions, capacities, matching };

/// The pairs of a matching are added as forced rules.
void read_json(const Text& text, Holds holds, Draft& draft);
/// Throws InputError with the first mistake in the JSON syntax of `text`, if it has one.
void check_json_syntax(const Text& text);

/// Banns' own text format.
void read_text(const Text& text, Holds holds, Draft& draft);
bool looks_like_text(std::string_view content);

/// The name of the numbered format that the text seems to be in; empty if none. Throws InputError if two fit.
std::string detect_numbered(const Text& text);
void read_numbered(const Text& text, std::string_view format, Draft& draft);

void read_graphmatching(const Text& text, Draft& draft);

bool looks_like_preflib(const Text& text);
void read_preflib(const Text& text, Draft& draft);

}  // namespace banns
