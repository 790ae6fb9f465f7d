#include "kinds/Rows.h"

#include "llvm/Support/FormatVariadic.h"

namespace espalier {

StructType rowOf(const PlannedColumns &Columns, Interface &Api) {
  StructType Row{.Name = "Row"};
  for (const PlannedColumn &Planned : Columns)
    Row.Members.push_back({.Declared = {Planned.type(Api), Planned.Source.Name},
                           .Room = Planned.room(Api),
                           .IsInC = hasTypeInC(Planned.Source, Api),
                           .Where = Planned.Source.Where});
  return Row;
}

std::string readInto(const std::string &Target, const PlannedColumn &Read, const std::string &Call,
                     const std::string &PrefixInC) {
  const Column &Source = Read.Source;
  if (Source.Declared == Type::Text)
    return llvm::formatv("{0}.length = {1}, {0}.text, sizeof {0}.text);", Target, Call);
  if (Source.Declared == Type::CodePoints)
    return llvm::formatv("{0}.length = {1}, {0}.points, sizeof {0}.points / 4);", Target, Call);
  if (Source.Declared == Type::Enum && !PrefixInC.empty())
    return llvm::formatv("{0} = static_cast<{1}{2}>({3}));", Target, PrefixInC, Source.CppType,
                         Call);
  return Target + " = " + Call + ");";
}

} // namespace espalier
