// What the page is told, as JSON. All its wording of matchings and tables comes from here.
#pragma once

#include "app/questions.hpp"

namespace banns::app {

/// The settings that fold away, and the roles of columns.
std::string describe_options();
/// The tables, the doubts and the corrections; and the market, unless a doubt stops the reading.
std::string describe_reading(Request request);
/// Only the market. `with_instance` adds it as a file.
std::string describe_market(const Job& job, bool with_instance);
/// With who moves from the job's earlier matching, or from `before`.
std::string describe_result(const Answer& answer, const std::optional<Source>& before);

}  // namespace banns::app
