"""Draws each table's size against its time, both over the peer's, on logarithmic axes."""
from html import escape
from math import log

from tests.bench.scorecard import CONTESTS, Result

COLOURS = {"size": "#1b7837", "balanced": "#2166ac", "speed": "#b2182b"}
PEERS = {"keywords": "gperf; for size, the text", "sets": "marisa; for speed, Abseil",
         "messages": "FSST, OnPair or zstd; time of memcpy", "integers": "Roaring",
         "functions": "packTab; time of two stages", "ranges": "sorted arrays"}
WIDTH, HEIGHT, MARGIN = 400, 340, 56
SIZES, TIMES = (0.2, 3.5), (0.05, 100.0)
Box = tuple[float, float, float, float]


def place(size: float, time: float) -> tuple[float, float]:
    x = log(max(size, SIZES[0]) / SIZES[0]) / log(SIZES[1] / SIZES[0])
    y = log(max(time, TIMES[0]) / TIMES[0]) / log(TIMES[1] / TIMES[0])
    return round(WIDTH * x, 1), round(HEIGHT * (1 - y), 1)


def label(x: float, y: float, text: str, colour: str, taken: list[Box]) -> str:
    """At the nearest free place, with a line to its dot."""
    width = 5.6 * len(text)
    boxes = ((left, y - 5 + up * ring, left + width, y + 6 + up * ring) for ring in range(0, 120, 6) for up in (-1, 1)
             for left in (x + 7 + ring / 2, x - 7 - ring / 2 - width))
    box = next(box for box in boxes if 0 < box[0] and box[2] < WIDTH + 12 and 0 < box[1] and box[3] < HEIGHT and not any(
        box[0] < right and left < box[2] and box[1] < bottom and top < box[3] for left, top, right, bottom in taken))
    taken.append(box)
    return (f'<path d="M{x} {y}L{box[0] if box[0] > x else box[2]:.1f} {box[1] + 5:.1f}" stroke="{colour}" stroke-width="0.4"/>'
            f'<text x="{box[0]:.1f}" y="{box[3] - 2:.1f}" font-size="10" fill="{colour}">{escape(text)}</text>')


def panel(group: str, results: dict[str, list[Result]]) -> list[str]:
    parts = [f'<text x="0" y="-10"><tspan font-weight="bold">{group}</tspan>, against {PEERS[group]}</text>',
             f'<text x="{WIDTH / 2}" y="{HEIGHT + 32}" text-anchor="middle">bytes / peer\'s</text>',
             f'<text transform="translate(-32 {HEIGHT / 2}) rotate(-90)" text-anchor="middle">time / peer\'s</text>']
    for size in (0.25, 0.5, 1, 2):
        x = place(size, 1)[0]
        parts += [f'<path d="M{x} 0V{HEIGHT}" stroke="{"#555" if size == 1 else "#ddd"}"/>',
                  f'<text x="{x}" y="{HEIGHT + 15}" text-anchor="middle">{size}</text>']
    for time in (0.1, 1, 10, 100):
        y = place(1, time)[1]
        parts += [f'<path d="M0 {y}H{WIDTH}" stroke="{"#555" if time == 1 else "#ddd"}"/>',
                  f'<text x="-5" y="{y + 4}" text-anchor="end">{time}</text>']
    dots = [(*place(1, 1), "the peer", "#000"),
            *((*place(result.our_bytes / result.peer_bytes, result.our_time / result.peer_time), result.table.stem, colour)
              for mode, colour in COLOURS.items() for result in results.get(f"{group}:{mode}", []))]
    taken = [(x - 4, y - 4, x + 4, y + 4) for x, y, _, _ in dots]
    for x, y, text, colour in dots:
        parts += [f'<circle cx="{x}" cy="{y}" r="3.5" fill="{colour}"/>', label(x, y, text, colour, taken)]
    return parts


def draw(results: dict[str, list[Result]]) -> str:
    groups = list(dict.fromkeys(name.split(":")[0] for name in results if not CONTESTS[name].folder))
    width, height = 2 * (WIDTH + MARGIN) + 20, (len(groups) + 1) // 2 * (HEIGHT + 80) + 30
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" '
             'font-size="12">', '<rect width="100%" height="100%" fill="white"/>']
    for index, (mode, colour) in enumerate(COLOURS.items()):
        parts.append(f'<text x="{MARGIN + 170 * index}" y="20" fill="{colour}">&#9679; --optimize {mode}</text>')
    for index, group in enumerate(groups):
        x, y = MARGIN + index % 2 * (WIDTH + MARGIN), 60 + index // 2 * (HEIGHT + 80)
        parts += [f'<g transform="translate({x} {y})">', *panel(group, results), "</g>"]
    return "\n".join([*parts, "</svg>\n"])
