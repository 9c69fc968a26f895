// Redraws the contest chart. The variables are the `args` of the CustomJS in chart.py.
const w = weight.value;
const entrants = points
  .map((point) => (point instanceof Map ? Object.fromEntries(point) : point))
  .filter((point) => point.metric === metric.value && point.cap === cap.value)
  .map((point) => ({ ...point, G: w * point.length + (1 - w) * point.cost }))
  .sort((a, b) => a.G - b.G);

for (const [family, source] of sources instanceof Map ? sources : Object.entries(sources)) {
  const own = entrants.filter((point) => point.family === family);
  source.data = Object.fromEntries(source.columns().map((key) => [key, own.map((p) => p[key])]));
}

const best = entrants[0];
const second = entrants.find((point) => point.family !== best.family);
const shares = Array.from({ length: 400 }, (_, i) => 1 / (1 + Math.exp(10 - i / 20)));
tie.data = {
  cost: shares.map((share) => (share * best.G) / (1 - w)),
  length: shares.map((share) => ((1 - share) * best.G) / w),
};
winner.data = { cost: [best.cost], length: [best.length] };
verdict.text =
  `<b>${best.family}</b> wins with ${best.G.toFixed(2)}: <code>${best.call}</code>. ` +
  `Next is ${second.family} with ${second.G.toFixed(2)}.`;
