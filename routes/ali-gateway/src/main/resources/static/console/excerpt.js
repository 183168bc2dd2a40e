// Raw lines under a column ruler, with a fault marked.

import {h} from './ui.js';

const WRAP = 100;

/** A screen's header line has the number 0, as in layouts. */
export function excerpt({lines, fault}, firstNumber = 1) {
  const width = Math.max(...lines.map(line => line.length), fault?.last ?? 0, 30);
  const rows = [];
  // A long record is folded, and each fold has its own ruler.
  for (let start = 0; start < width; start += WRAP) {
    const end = Math.min(start + WRAP, width);
    rows.push(start > 0 && '\n', ruler(start, end));
    lines.forEach((line, index) => {
      const marked = fault?.line === index + 1;
      if (start === 0 || line.length > start || marked) {
        rows.push(h('span.quiet', String(index + firstNumber).padStart(3), '  '), marked ? withMark(line, fault, start, end) : line.slice(start, end), '\n');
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

function withMark(line, {first, last}, start, end) {
  const part = (from, to) => line.padEnd(last).slice(Math.max(from, start), Math.min(to, end));
  return [part(0, first - 1), part(first - 1, last) && h('mark', part(first - 1, last)), part(last, end)];
}
