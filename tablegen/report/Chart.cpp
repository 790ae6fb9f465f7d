#include "report/Chart.h"

#include "support/Strings.h"

#include "llvm/Support/FormatVariadic.h"

#include <cmath>

namespace espalier {
namespace {

struct Box {
  double Left, Top, Right, Bottom;

  bool overlaps(const Box &Other) const {
    return Left < Other.Right && Other.Left < Right && Top < Other.Bottom && Other.Top < Bottom;
  }
};

constexpr Box Plot{84, 12, 888, 452};

/// Logarithmic, with a margin around the values.
class Axis {
public:
  Axis(ArrayRef<double> Values, double From, double To) : From(From), To(To) {
    const auto [Least, Most] = std::minmax_element(Values.begin(), Values.end());
    const double Margin = std::max(std::log(*Most / *Least) / 12, 0.1);
    Low = std::log(*Least) - Margin;
    High = std::log(*Most) + Margin;
  }

  double place(double Value) const {
    return From + (To - From) * (std::log(Value) - Low) / (High - Low);
  }

  /// The roundest numbers that have room, each at least Gap from the others.
  std::vector<double> ticks(double Gap) const {
    std::vector<double> Ticks;
    for (const double Lead : {1.0, 5.0, 2.0, 3.0, 7.0, 4.0, 1.5, 6.0, 8.0, 2.5, 1.2, 9.0})
      for (int Power = 0; Power < 13; ++Power)
        if (const double Value = std::floor(Lead * std::pow(10.0, Power));
            std::log(Value) > Low && std::log(Value) < High &&
            llvm::all_of(Ticks,
                         [&](double Other) { return std::abs(place(Other) - place(Value)) > Gap; }))
          Ticks.push_back(Value);
    return Ticks;
  }

private:
  double From, To, Low = 0, High = 0;
};

/// The nearest free place for a label, if there is one.
std::optional<Box> placeLabel(double X, double Y, size_t Letters, ArrayRef<Box> Taken) {
  const double Width = 7.2 * static_cast<double>(Letters);
  for (int Ring = 0; Ring < 12; ++Ring)
    for (const double Up : {-1.0, 1.0})
      for (const double Left : {X + 8 + 4 * Ring, X - 8 - 4 * Ring - Width}) {
        const double Top = Y - 7 + 7 * Up * Ring;
        const Box Own{Left, Top, Left + Width, Top + 14};
        if (Own.Left > Plot.Left && Own.Right < Plot.Right && Own.Top > Plot.Top &&
            Own.Bottom < Plot.Bottom &&
            llvm::none_of(Taken, [&](const Box &Other) { return Own.overlaps(Other); }))
          return Own;
      }
  return std::nullopt;
}

void printAxes(raw_ostream &Out, const Axis &Across, const Axis &Up) {
  for (const double Tick : Across.ticks(90))
    Out << llvm::formatv("<path class=grid d='M{0:F0} {1:F0}V{2:F0}'/><text x={0:F0} y={3:F0} "
                         "text-anchor=middle>{4}</text>\n",
                         Across.place(Tick), Plot.Top, Plot.Bottom, Plot.Bottom + 17,
                         grouped(static_cast<uint64_t>(Tick)));
  for (const double Tick : Up.ticks(45))
    Out << llvm::formatv("<path class=grid d='M{1:F0} {0:F0}H{2:F0}'/><text x={3:F0} y={4:F0} "
                         "text-anchor=end>{5}</text>\n",
                         Up.place(Tick), Plot.Left, Plot.Right, Plot.Left - 6, Up.place(Tick) + 4,
                         grouped(static_cast<uint64_t>(Tick)));
  Out << "<text x=486 y=492 text-anchor=middle>modelled nanoseconds an access</text>\n"
         "<text transform='translate(12 232) rotate(-90)' text-anchor=middle>bytes, with the "
         "decoder</text>\n";
}

} // namespace

void printChart(raw_ostream &Out, ArrayRef<const Candidate *> Methods, const Candidate &Chosen) {
  // The choice comes first, so that it gets the best place for its label.
  std::vector<const Candidate *> Shown = {&Chosen};
  for (const Candidate *Tried : Methods)
    if (Tried->Result && Tried != &Chosen)
      Shown.push_back(Tried);
  std::vector<double> Times, Sizes;
  for (const Candidate *Tried : Shown) {
    Times.push_back(std::max(static_cast<double>(Tried->Result->accessTime()), 1.0));
    Sizes.push_back(std::max(static_cast<double>(Tried->Result->footprint()), 1.0));
  }
  const Axis Across(Times, Plot.Left, Plot.Right), Up(Sizes, Plot.Bottom, Plot.Top);
  Out << "<svg viewBox='0 0 900 500' role=img aria-label='Bytes against time; the table has the "
         "figures'>\n";
  printAxes(Out, Across, Up);
  std::vector<Box> Taken;
  for (const auto &[Time, Size] : llvm::zip(Times, Sizes))
    Taken.push_back(
        {Across.place(Time) - 5, Up.place(Size) - 5, Across.place(Time) + 5, Up.place(Size) + 5});
  for (size_t Index = 0; Index < Shown.size(); ++Index) {
    const double X = Across.place(Times[Index]), Y = Up.place(Sizes[Index]);
    const std::string Title = Shown[Index]->title();
    Out << llvm::formatv(
        "<g class={0}><title>{1}: {2} bytes, {3} ns</title>", Index ? "other" : "chosen", Title,
        grouped(Shown[Index]->Result->footprint()), grouped(Shown[Index]->Result->accessTime()));
    if (const std::optional<Box> Label = placeLabel(X, Y, Title.size(), Taken)) {
      Taken.push_back(*Label);
      Out << llvm::formatv(
          "<path d='M{0:F0} {1:F0}L{2:F0} {3:F0}'/><text x={4:F0} y={5:F0}>{6}</text>", X, Y,
          Label->Left > X ? Label->Left - 2 : Label->Right, Label->Top + 7, Label->Left,
          Label->Top + 11, Title);
    }
    Out << llvm::formatv("<circle cx={0:F0} cy={1:F0} r={2} /></g>\n", X, Y, Index ? 4 : 6);
  }
  Out << "</svg>\n";
}

} // namespace espalier
