// Carriers' files, and one file.

import {get, isAdmin, post} from './api.js';
import {FUNCTIONS, badge, button, card, count, facts, h, link, notice, outcomeLine, pager, phone, plural, sentence, table, time} from './ui.js';

const DOWNLOADS = {'original': 'The file as it came', 'errors': 'Rejected records (NENA)', 'report.txt': 'Report (text)', 'report.json': 'Report (JSON)'};

const status = ({result, received, applied, rejected}) => result === 'loading'
  ? h('span.tight', h('progress', {max: received, value: applied + rejected}), `${Math.floor(100 * (applied + rejected) / (received || 1))} %`)
  : badge(result);

export async function files({query, live}) {
  const columns = {
    'File': file => link(`files/${file.id}`, file.file),
    'Carrier': file => file.carrier,
    'Received': file => time(file.receivedAt),
    'Status': file => [status(file), file.code && [' ', h('code', file.code)]],
    '#Records': file => count(file.received),
    '#Applied': file => count(file.applied),
    '#Rejected': file => file.status !== 'held' && h(file.rejected ? 'span.bad' : 'span.quiet', count(file.rejected)),
  };
  const ifEmpty = 'No file has arrived yet. One appears here once it has been copied whole into a carrier’s inbox.';
  return [
    h('h1', query.carrier ? `Files of ${query.carrier}` : 'Files'),
    await live(() => get('files', query), page => [card(null, table(columns, page.items, ifEmpty)), pager(page, 'files', query)]),
  ];
}

/** What became of a held file, or what can be done about it. */
function afterHolding({result, successor, releasable, code}, release) {
  if (successor) {
    return card('What became of it', facts([
      [result === 'released' ? 'Released as' : 'Sent again as', link(`files/${successor.id}`, successor.file)],
      ['Status', status(successor)], ['Applied', count(successor.applied)], ['Rejected', count(successor.rejected)]]));
  }
  if (result === 'released') {
    return card('What became of it', h('p', 'It is released, and waits in the carrier’s inbox.'));
  }
  return card('What to do',
    h('p', releasable ? 'Wait for the missing file, if one is missing. Then release this one, to have it applied.'
      : code === 'duplicate-file' ? 'Nothing: its records came in the earlier file.' : 'It cannot be released. Have the carrier send it again.'),
    releasable && (isAdmin() ? h('div.row', button('Release the file', release, 'primary')) : h('p.quiet', 'An admin can release it.')));
}

export async function file({id, query, live}) {
  const outcome = outcomeLine();
  const release = () => confirm('Apply this file although one may be missing before it?') && outcome.of(async () => {
    await post(`files/${id}/release`, {});
    await page.refresh();
    return notice('good', 'Released.');
  });
  const page = await live(() => Promise.all([get(`files/${id}`), get(`files/${id}/rejections`, query)]), ([file, rejections]) => {
    const applied = Object.entries(file.functions).map(([code, number]) => h('div', plural(number, FUNCTIONS[code])));
    const causes = Object.entries(file.codes).map(([code, number]) => h('div', `${plural(number, 'record')}: `, h('code', code)));
    const columns = {
      '#Record': rejected => count(rejected.record),
      'Function': rejected => FUNCTIONS[rejected.function] ?? rejected.function,
      'Number': rejected => rejected.number && link('records', phone(rejected.number), {number: rejected.number}),
      'Code': rejected => rejected.returnCode,
      'Cause': rejected => rejected.message.replace(/^record [\d,]+, byte [\d,]+: /, ''),
    };
    const downloads = file.downloads.filter(part => part !== 'original' || isAdmin());
    return [
      h('h1', file.file),
      outcome.element,
      file.message && notice(file.result === 'held' ? 'bad' : 'warn',
        file.status === 'held' && (file.result === 'held' ? 'None of this file is applied. ' : 'This file was held. '), sentence(file.message)),
      file.status === 'held' && afterHolding(file, release),
      file.unchecked > 0 && notice('warn', `No street guide was loaded, so the addresses of ${plural(file.unchecked, 'record')} were not checked.`),
      h('div.columns',
        card('Result', facts([
          ['Status', status(file)], ['Carrier', file.carrier], ['Received', time(file.receivedAt)], ['Cycle counter', file.cycleCounter],
          ['Records', count(file.received)], ['Applied', applied.length ? applied : 'none'], ['Rejected', causes]])),
        card('Downloads', downloads.map(part => h('div', h('a', {href: `api/files/${id}/${part}`}, DOWNLOADS[part]))),
          downloads.length === 0 && h('p.quiet', file.status === 'loading' ? 'They appear when the file is done.' : 'Retention has removed them.'))),
      file.status !== 'held' && card('Rejected records', table(columns, rejections.items, file.rejected ? 'They are not listed one by one.' : 'No record is rejected.')),
      pager(rejections, `files/${id}`, query),
    ];
  });
  return page;
}
