// How good each carrier's data is: in calls, and in files.

import {get} from './api.js';
import {card, count, h, link, plural, table} from './ui.js';

const PERIODS = ['1', '7', '30', '90'];

const byCode = counts => counts.length === 0
  ? h('span.quiet', 'none')
  : counts.map(each => h('div', h('code', each.code), `: ${count(each.count)}`));

const share = ({phase2Calls, wirelessCalls}) => wirelessCalls === 0
  ? h('span.quiet', 'no wireless calls')
  : h('span.tight', h('progress', {max: wirelessCalls, value: phase2Calls}), `${Math.round(100 * phase2Calls / wirelessCalls)} %`);

export async function quality({query: {days = '7'}}) {
  const {companies, carriers} = await get('quality', {days});
  const ofCalls = {
    'Company id': company => company.companyId || h('span.quiet', 'not given'),
    '#Calls': company => count(company.calls),
    '#Wireless': company => count(company.wirelessCalls),
    'With a Phase 2 fix': share,
    'Findings by rule': company => byCode(company.findings),
  };
  const ofFiles = {
    'Carrier': ({carrier}) => link('files', carrier, {carrier}),
    '#Files': carrier => count(carrier.files),
    '#Held': carrier => count(carrier.heldFiles),
    '#Records': carrier => count(carrier.records),
    'Rejections by rule': carrier => byCode(carrier.rejections),
  };
  return [
    h('h1', 'Data quality'),
    h('div.row', h('span.quiet', 'The last'), PERIODS.map(period =>
      period === days ? h('strong', plural(+period, 'day')) : link('quality', plural(+period, 'day'), {days: period}))),
    card('In calls', table(ofCalls, companies, 'No call has arrived in this time.'),
      h('p.quiet', 'A wireless call has a Phase 2 fix if its first screen or any rebid gave the caller’s own position.')),
    card('In files', table(ofFiles, carriers, 'No file has arrived in this time.')),
  ];
}
