// Putting a later export of a form in the place of an earlier one, while the rest of the work stays.
#pragma once

#include "app/work.hpp"

namespace banns::app {

/// The file of that name; or else the only one with those headings; or else the first that has rankings.
Work::File& replaced_by(const Source& late, Work& work);

/// `late` takes over the file's name, and so its corrections. A role that was given to a column follows its
/// heading.
void replace_file(Work& work, Work::File& file, const Source& late);

}  // namespace banns::app
