// What the rest of the library needs of certificates, besides banns/certify.hpp.
#pragma once

#include "banns/certify.hpp"

namespace banns {

/// The model that `certify` writes for the same arguments. The restrictions are tidy.
std::string model_opb(const Instance& instance, const Restrictions& restrictions, const Options& options);

/// The certificate of a result that `solve` gave for these arguments, within their time limit. Its warnings
/// are added to the result's.
void add_certificate(const Instance& instance, const Restrictions& restrictions, const Options& options,
                     Result& result);

}  // namespace banns
