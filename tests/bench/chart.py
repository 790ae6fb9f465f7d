"""Draws each table's size against its time, both over the peer's, on logarithmic axes."""
from html import escape
from math import log

from tests.bench.scorecard import Result

COLOURS = {"size": "#1b7837", "balanced": "#2166ac", "speed": "#b2182b"}
WIDTH, HEIGHT, MARGIN = 300, 240, 56
SIZES, TIMES = (0.1, 3.0), (0.1, 100.0)


def panel(group: str, results: dict[str, list[Result]]) -> list[str]:
    def place(size: float, time: float) -> tuple[float, float]:
        x = log(max(size, SIZES[0]) / SIZES[0]) / log(SIZES[1] / SIZES[0])
        y = log(max(time, TIMES[0]) / TIMES[0]) / log(TIMES[1] / TIMES[0])
        return round(WIDTH * x, 1), round(HEIGHT * (1 - y), 1)

    parts = [f'<text x="0" y="-10" font-weight="bold">{group}</text>',
             f'<text x="{WIDTH / 2}" y="{HEIGHT + 32}" text-anchor="middle">bytes / peer\'s</text>',
             f'<text transform="translate(-32 {HEIGHT / 2}) rotate(-90)" text-anchor="middle">time / peer\'s</text>']
    for size in (0.1, 0.25, 0.5, 1, 2):
        x = place(size, 1)[0]
        parts += [f'<path d="M{x} 0V{HEIGHT}" stroke="{"#555" if size == 1 else "#ddd"}"/>',
                  f'<text x="{x}" y="{HEIGHT + 15}" text-anchor="middle">{size}</text>']
    for time in (0.1, 1, 10, 100):
        y = place(1, time)[1]
        parts += [f'<path d="M0 {y}H{WIDTH}" stroke="{"#555" if time == 1 else "#ddd"}"/>',
                  f'<text x="-5" y="{y + 4}" text-anchor="end">{time}</text>']
    for mode, colour in COLOURS.items():
        for result in results.get(f"{group}:{mode}", []):
            x, y = place(result.our_bytes / result.peer_bytes, result.our_time / result.peer_time)
            parts.append(f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}" fill-opacity="0.75">'
                         f'<title>{escape(result.table.stem)}, {mode}</title></circle>')
    return parts


def draw(results: dict[str, list[Result]]) -> str:
    groups = list(dict.fromkeys(name.split(":")[0] for name in results))
    width, height = 2 * (WIDTH + MARGIN) + 20, (len(groups) + 1) // 2 * (HEIGHT + 80) + 30
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" '
             'font-size="12">', '<rect width="100%" height="100%" fill="white"/>']
    for index, (mode, colour) in enumerate(COLOURS.items()):
        parts.append(f'<text x="{MARGIN + 170 * index}" y="20" fill="{colour}">&#9679; --optimize {mode}</text>')
    for index, group in enumerate(groups):
        x, y = MARGIN + index % 2 * (WIDTH + MARGIN), 60 + index // 2 * (HEIGHT + 80)
        parts += [f'<g transform="translate({x} {y})">', *panel(group, results), "</g>"]
    return "\n".join([*parts, "</svg>\n"])
