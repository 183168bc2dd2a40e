// Carriers' files, and one file.

import {get, isAdmin} from './api.js';
import {badge, card, count, facts, h, link, notice, pager, phone, plural, sentence, table, time} from './ui.js';

const DOWNLOADS = {'original': 'The file as it came', 'errors': 'Rejected records (NENA)', 'report.txt': 'Report (text)', 'report.json': 'Report (JSON)'};

const status = ({status, received, applied, rejected}) => status === 'loading'
  ? h('span.tight', h('progress', {max: received, value: applied + rejected}), `${Math.floor(100 * (applied + rejected) / (received || 1))} %`)
  : badge(status);

export async function files({query, live}) {
  const columns = {
    'File': file => link(`files/${file.id}`, file.file),
    'Carrier': file => file.carrier,
    'Received': file => time(file.receivedAt),
    'Status': file => [status(file), file.code && [' ', h('code', file.code)]],
    '#Records': file => count(file.received),
    '#Applied': file => count(file.applied),
    '#Rejected': file => h(file.rejected ? 'span.bad' : 'span.quiet', count(file.rejected)),
  };
  const ifEmpty = 'No file has arrived yet. One appears here once it has been copied whole into a carrier’s inbox.';
  return [
    h('h1', query.carrier ? `Files of ${query.carrier}` : 'Files'),
    await live(() => get('files', query), page => [card(null, table(columns, page.items, ifEmpty)), pager(page, 'files', query)]),
  ];
}

export function file({id, query, live}) {
  return live(() => Promise.all([get(`files/${id}`), get(`files/${id}/rejections`, query)]), ([file, rejections]) => {
    const counts = byKey => Object.entries(byKey).map(([key, number]) => h('div', `${count(number)} × `, h('code', key)));
    const columns = {
      '#Record': rejected => count(rejected.record),
      'Function': rejected => rejected.function,
      'Number': rejected => rejected.number && link('records', phone(rejected.number), {number: rejected.number}),
      'Code': rejected => rejected.returnCode,
      'Cause': rejected => rejected.message.replace(/^record [\d,]+, byte [\d,]+: /, ''),
    };
    const downloads = file.downloads.filter(part => part !== 'original' || isAdmin());
    return [
      h('h1', file.file),
      file.message && notice(file.status === 'held' ? 'bad' : 'warn', file.status === 'held' && 'None of this file is applied. ', sentence(file.message)),
      file.unchecked > 0 && notice('warn', `No street guide was loaded, so the addresses of ${plural(file.unchecked, 'record')} were not checked.`),
      h('div.columns',
        card('Result', facts([
          ['Status', status(file)], ['Carrier', file.carrier], ['Received', time(file.receivedAt)], ['Cycle counter', file.cycleCounter],
          ['Records', count(file.received)], ['Applied', counts(file.functions)], ['Rejected', counts(file.codes)]])),
        card('Downloads', downloads.map(part => h('div', h('a', {href: `api/files/${id}/${part}`}, DOWNLOADS[part]))),
          downloads.length === 0 && h('p.quiet', file.status === 'loading' ? 'They appear when the file is done.' : 'Retention has removed them.'))),
      card('Rejected records', table(columns, rejections.items, file.rejected ? 'They are not listed one by one.' : 'No record is rejected.')),
      pager(rejections, `files/${id}`, query),
    ];
  });
}
