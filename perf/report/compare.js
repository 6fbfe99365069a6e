import { PACE_TOLERANCE } from '../harness/pace.js';
import { OURS, peersIn, shownIn } from '../harness/plan.js';

const LEAST_HEADLINE_SIZE = 1000;

/** One record for each case. A ratio is the peer's figure over ours, so more is better for time and memory alike. */
export function compare({ suite, cases }, figures) {
  const rows = [];
  for (const { id, row, size } of cases) {
    const own = figures.filter((figure) => figure.id === id);
    if (own.length === 0) continue;
    const values = Object.fromEntries(own.map(({ library, value }) => [library, Number(value.toPrecision(4))]));
    const peers = peersIn(row, suite, Object.keys(values));
    const [best] = peers.sort((a, b) => values[a] - values[b]);
    const ratioTo = (peer) => (peer in values && OURS in values ? values[peer] / values[OURS] : undefined);
    const named = (row.versus ?? suite.versus ?? shownIn(row, suite)).filter(ratioTo);
    const smaller = rows.findLast(({ name }) => name === row.name);
    const showsGrowth = !best && smaller?.values[OURS] && OURS in values;
    const paces = own.filter(({ library, pace }) => pace && [OURS, best].includes(library)).map(({ pace }) => pace);
    rows.push({
      name: row.name,
      size,
      memory: row.memory,
      aside: row.aside,
      values,
      best,
      ratio: ratioTo(best),
      noisy: paces.length === 2 && Math.max(...paces) > PACE_TOLERANCE * Math.min(...paces) ? true : undefined,
      versus: Object.fromEntries(named.map((peer) => [peer, ratioTo(peer)])),
      growth: showsGrowth ? { from: smaller.size, factor: values[OURS] / smaller.values[OURS] } : undefined,
      cached: own.some((figure) => figure.cached) ? own.filter((f) => f.cached).map((f) => f.library) : undefined,
    });
  }
  return rows;
}

function summaryOf(rows) {
  return {
    sizes: [...new Set(rows.map(({ size }) => size))].sort((a, b) => a - b),
    mean: Math.exp(rows.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / rows.length),
    worst: rows.reduce((worst, row) => (row.ratio < worst.ratio ? row : worst)),
  };
}

/** Of the timed rows that have a peer: without the small sizes, then with them. */
export function summarise(rows) {
  const counted = rows.filter(({ ratio, memory, aside }) => ratio !== undefined && !memory && !aside);
  const large = counted.filter(({ size }) => size >= LEAST_HEADLINE_SIZE);
  const groups = large.length === counted.length ? [counted] : [large, counted];
  return groups.filter((group) => group.length > 0).map(summaryOf);
}

export function disagreements(figures) {
  const describe = ({ library, cached, checksum }) => `  ${library}${cached ? ' (cached)' : ''}: ${checksum}`;
  return [...new Set(figures.map(({ id }) => id))].flatMap((id) => {
    const own = figures.filter((figure) => figure.id === id);
    if (own.every(({ checksum }) => checksum === own[0].checksum)) return [];
    return [[`The libraries disagree on the result of ${id}:`, ...own.map(describe)].join('\n')];
  });
}
