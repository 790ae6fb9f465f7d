// What a visitor returns to end an enumeration, or to go on with it.
#ifndef ESPALIER_FLOW_H
#define ESPALIER_FLOW_H

namespace espalier { // Not renamed in a single header, so that all tables take the same `stop`.
namespace v1 {

enum flow { go_on, stop };

} // namespace v1
} // namespace espalier

#endif
