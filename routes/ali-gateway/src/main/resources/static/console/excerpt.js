// Raw lines under a column ruler, with a fault marked and, if they are given, the fields in colour.

import {h} from './ui.js';

const WRAP = 100;
const TONES = 6;

/** A screen's header line has the number 0, as in layouts. */
export function excerpt({lines, fault, spans = []}, firstNumber = 1) {
  const width = Math.max(...lines.map(line => line.length), fault?.last ?? 0, 30);
  const rows = [];
  // A long record is folded, and each fold has its own ruler.
  for (let start = 0; start < width; start += WRAP) {
    const end = Math.min(start + WRAP, width);
    rows.push(start > 0 && '\n', ruler(start, end));
    lines.forEach((line, index) => {
      const marked = fault?.line === index + 1;
      if (start === 0 || line.length > start || marked) {
        rows.push(h('span.quiet', String(index + firstNumber).padStart(3), '  '), columns(line, index + 1, spans, fault, start, end), '\n');
      }
    });
  }
  return h('pre', {tabIndex: 0}, rows);
}

function ruler(start, end) {
  let tens = '';
  let ones = '';
  for (let column = start + 1; column <= end; column++) {
    tens += column % 10 === 0 ? String(column).padStart(10) : '';
    ones += column % 10;
  }
  return h('span.quiet', `     ${tens}\n     ${ones}\n`);
}

/** The class that colours a field. The parts of one field share it, and neighbours differ. */
export const toneOf = (span, spans) => `tone${[...new Set(spans.map(({field}) => field).filter(Boolean))].indexOf(span.field) % TONES}`;

/** A line's columns from `start` up to `end`, cut wherever a field or the fault begins or ends. */
function columns(line, number, spans, fault, start, end) {
  const own = spans.filter(span => span.line === number);
  const marked = fault?.line === number ? [fault] : [];
  const text = line.padEnd(marked.length ? fault.last : 0);
  const edges = [...new Set([start, end, ...[...own, ...marked].flatMap(({first, last}) => [first - 1, last])])]
    .filter(edge => edge >= start && edge <= end).sort((one, other) => one - other);
  return edges.slice(1).map((to, index) => {
    const covers = ({first, last}) => first <= to && last > edges[index];
    const span = own.find(covers);
    const part = text.slice(edges[index], to);
    if (!part || marked.some(covers)) {
      return part && h('mark', part);
    }
    return !span ? part : span.field ? h(`span.field.${toneOf(span, spans)}`, {title: span.field}, part) : h('b', part);
  });
}
