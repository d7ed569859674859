#include "read/reading/headings.hpp"

#include "base/spelling.hpp"
#include "read/draft/draft.hpp"

namespace banns {

bool names_people(const Words& words) {
  return has_word(words,
                  {"name",   "names",   "id",        "agent",     "who",       "person",   "participant",
                   "member", "student", "studentid", "applicant", "candidate", "resident", "mentor",
                   "mentee", "project", "projectid", "hospital",  "nom",       "nombre"});
}

bool is_aside(const Words& words) {
  return has_word(words, {"timestamp", "time", "date", "email", "mail", "note", "notes", "comment",
                          "comments", "remarks", "phone"});
}

bool means_capacity(const Words& words) {
  const bool counts_people = has_word(words, {"max", "maximum", "many"}) &&
                             has_word(words, {"mentees", "students", "people", "residents", "participants"});
  const bool asks_for_room =
      has_word(words, {"take", "accept", "host", "supervise", "mentor", "support", "accommodate"}) &&
      has_word(words, {"can", "could", "will", "willing", "able"});
  if (counts_people && !has_word(words, {"min", "minimum"})) return words.size() <= 4 || asks_for_room;
  return words.size() <= 4 && !has_word(words, {"min", "minimum", "lower"}) &&
         has_word(words, {"capacity", "capacities", "places", "seats", "quota", "slots", "spots", "vacancies",
                          "beds"});
}

bool asks_how_many(const Words& words) {
  return has_word(words, {"max", "maximum", "many", "limit"}) ||
         (has_word(words, {"number"}) && has_word(words, {"of"}));
}

bool means_minimum(const Words& words) {
  const bool counts =
      has_word(words, {"quota",     "capacity",   "places", "size",     "students", "people",  "participants",
                       "mentees",   "residents",  "number", "load",     "bound",    "members", "seats",
                       "enrolment", "enrollment", "needed", "required", "run",      "intake"});
  const bool is_lower = has_word(words, {"min", "minimum", "minimums", "lower", "fewest"}) ||
                        (has_word(words, {"at"}) && has_word(words, {"least"}));
  return words.size() <= 4 && is_lower && (words.size() == 1 || words == Words{"at", "least"} || counts);
}

bool means_closable(const Words& words) {
  const bool is_allowed = has_word(words, {"may", "can"}) && has_word(words, {"close", "closed"}) &&
                          !has_word(words, {"not", "t"});
  return words.size() <= 3 && (is_allowed || has_word(words, {"closable", "closeable"}));
}

bool mentions_supervisor(const Words& words) {
  return has_word(words, {"supervisor", "supervisors", "lecturer", "lecturers", "adviser", "advisor"});
}

bool means_supervisor(const Words& words) {
  return mentions_supervisor(words) &&
         (words.size() == 1 || (words.size() == 2 && has_word(words, {"name", "id", "code", "project"})));
}

bool means_supervisor_limit(const Words& words) {
  return mentions_supervisor(words) && words.size() <= 4 && !means_supervisor_minimum(words) &&
         has_word(words, {"capacity", "limit", "max", "maximum", "load", "quota"});
}

bool means_supervisor_minimum(const Words& words) {
  return mentions_supervisor(words) && words.size() <= 4 && has_word(words, {"min", "minimum", "lower"});
}

bool means_comment(const Words& words) {
  constexpr std::size_t most_words = 8;  // a longer heading is a question that also asks for reasons
  return words.size() <= most_words &&
         has_word(words, {"why", "reason", "reasons", "comment", "comments", "note", "notes", "remarks",
                          "motivation", "justification", "explain"});
}

bool means_label(const Words& words) {
  return words.empty() || words == Words{"number"} || words.back().ends_with("id") ||
         has_word(words, {"id", "nr", "code", "row", "index", "year", "level", "floor", "room", "week", "day",
                          "term", "semester", "credits", "ects", "age", "progress", "duration", "zip"}) ||
         words.back() == "no" || (words.size() == 2 && words[1] == "number" && names_people(words));
}

bool means_first_name(const Words& words) {
  return (has_word(words, {"1", "given"}) && has_word(words, {"name", "names"}) &&
          !has_word(words, {"last", "surname", "family", "choice"})) ||
         has_word(words,
                  {"firstname", "forename", "vorname", "prénom", "prenom", "voornaam", "nombre", "nome"});
}

bool means_surname(const Words& words) {
  return !means_first_name(words) && !has_word(words, {"1", "given"}) &&
         ((has_word(words, {"last", "family"}) && has_word(words, {"name"})) ||
          has_word(words, {"surname", "lastname", "nachname", "familienname", "nom", "achternaam", "apellido",
                           "apellidos", "cognome"}));
}

bool means_choice(const Words& words) {
  return has_word(
      words, {"choice", "choices", "preference", "preferences", "pref", "prefs", "rank", "ranking",
              "rankings", "pick", "wish", "priority", "wahl", "wunsch", "choix", "preferencia", "keuze"});
}

bool means_dislike(const Words& words) {
  return has_word(words, {"least", "worst", "dislike", "disliked", "unwanted"}) &&
         !has_word(words, {"most", "best", "top", "at", "from"});
}

bool means_merit(const Words& words) {
  return has_word(words, {"priority", "merit"}) &&
         (words.size() == 1 || (words.size() == 2 && has_word(words, {"order", "rank"})));
}

std::optional<Role> rule_role(std::string_view heading) {
  const std::optional<RuleKind> kind = rule_kind(heading);
  if (!kind || *kind > RuleKind::excluded || has_word(words_of(heading), {"weight", "hard"}))
    return std::nullopt;
  return kind == RuleKind::forced ? Role::must : kind == RuleKind::forbidden ? Role::avoid : Role::exclude;
}

std::optional<Role> flag_role(std::string_view heading) {
  if (const std::optional<Role> role = rule_role(heading)) return role;
  const Words words = words_of(heading);
  if (has_word(words, {"eligible", "eligibility", "allowed", "permitted", "qualified", "compatible",
                       "compatibility", "feasible", "possible"}))
    return has_word(words, {"not"}) ? Role::exclude : Role::eligible;
  if (has_word(words, {"not", "weight", "hard"})) return std::nullopt;
  if (has_word(words, {"locked", "lock", "pinned", "fixed", "preassigned", "mandatory"})) return Role::must;
  if (has_word(words, {"blocked", "banned", "barred", "prohibited", "disallowed"})) return Role::avoid;
  if (has_word(words, {"ineligible", "conflict", "conflicts", "exclusions"})) return Role::exclude;
  return std::nullopt;
}

std::string noun_of(std::string_view heading) {
  std::string spaced(heading);
  std::replace_if(
      spaced.begin(), spaced.end(),
      [](char c) { return std::string_view("_#?:.*").find(c) != std::string_view::npos; }, ' ');
  std::vector<std::string_view> nouns;
  for (std::string_view word : split(spaced, ' ')) {
    for (const std::string_view ending : {"ID", "Id", "Name", "'s"}) {
      if (word.ends_with(ending)) word.remove_suffix(ending.size());
    }
    const Words own = words_of(word);
    const bool is_general =
        own.empty() || is_aside(own) || means_first_name(own) || means_surname(own) ||
        has_word(own,
                 {"name",  "names",   "id",    "your",     "full",     "1",          "last",      "number",
                  "no",    "code",    "title", "the",      "of",       "what",       "is",        "who",
                  "agent", "address", "user",  "username", "response", "respondent", "recipient", "from",
                  "rater", "rank",    "ranks", "score",    "scores",   "naam"});
    if (!is_general) nouns.push_back(word);
  }
  constexpr std::size_t fewest_letters = 3;
  const bool is_noun = nouns.size() == 1 && nouns[0].size() >= fewest_letters &&
                       words_of(nouns[0]).size() == 1 && !is_digits(nouns[0]);
  return is_noun ? std::string(nouns[0]) : "";
}

}  // namespace banns
