// The last bytes on a link: each in hex, over its character or its name.

import {get} from './api.js';
import {card, empty, h, link, plural, time} from './ui.js';

const CONTROLS = 'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(' ');
const DELETE = 0x7F;
const FIRST_BURSTS = 4;

export function lastBytes(path, query, live) {
  return live(() => get(`${path}/bytes`), ({items}) => {
    const bursts = [...items].reverse();
    const cut = !query.bytes && bursts.length > FIRST_BURSTS;
    return card('Last bytes, newest first',
      bursts.length === 0 ? empty('No byte has passed since the link was opened.') : (cut ? bursts.slice(0, FIRST_BURSTS) : bursts).map(burst),
      cut && h('p', link(path, `Show all ${bursts.length}`, {...query, bytes: 'all'})),
      h('p.quiet', 'A screen starts with STX and ends with ETX. Many red bytes mean a wrong baud rate or parity. Select some text to hold this view still.'));
  });
}

function burst({time: at, direction, peer, hex}) {
  const bytes = hex.match(/../g);
  return h('div.burst',
    h('p', h('strong', direction === 'in' ? '← Received' : '→ Sent'), ` ${plural(bytes.length, 'byte')} `,
      h('span.quiet', direction === 'in' ? 'from ' : 'to ', peer, ', ', time(at))),
    h('div.bytes', bytes.map(cell)));
}

function cell(digits) {
  const value = parseInt(digits, 16);
  if (value > DELETE) {
    return h('span.foreign', digits, h('b', '·'));
  }
  const name = value === DELETE ? 'DEL' : CONTROLS[value];
  return h(name ? 'span.control' : 'span', digits, h('b', name ?? String.fromCharCode(value)));
}
