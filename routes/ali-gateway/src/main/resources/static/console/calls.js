// The live list of calls, and one call.

import {get} from './api.js';
import {excerpt} from './excerpt.js';
import {fixesMap} from './map.js';
import {address, badge, card, count, empty, fields, h, link, pager, phone, searchForm, table, time} from './ui.js';

const SEARCH = [
  {label: 'Number or address', name: 'q', type: 'search', placeholder: 'Press / to search', maxLength: 200},
  {label: 'From', name: 'from', type: 'datetime-local'},
  {label: 'Until', name: 'until', type: 'datetime-local'},
];
const SOURCES = {'caller': 'caller', 'cell-site': 'cell site', 'address': 'address'};

const instant = local => local && new Date(local).toISOString();
const screenName = screen => (screen.sequence > 1 ? `Rebid ${screen.sequence - 1}` : 'First') + (screen.duplicate ? ', copy' : '');
const accuracy = ({geo}) => geo?.latitude !== undefined &&
  h('span.tight', SOURCES[geo.source] ?? 'position', geo.uncertaintyMeters ? ` ± ${count(geo.uncertaintyMeters)} m` : '');

export async function calls({query, live}) {
  const columns = {
    'Received': screen => link(`calls/${screen.id}`, time(screen.receivedAt)),
    'Callback number': screen => phone(screen.callbackNumber) ?? h('span.quiet', 'none'),
    'Class': screen => screen.classOfService,
    'Address': screen => [address(screen.address), screen.service === 'wireless' && h('span.quiet', ' (tower)')],
    'Position': accuracy,
    'Screen': screenName,
    'Feed': screen => screen.feed,
    '#Findings': screen => screen.findings && h('span.warn', screen.findings.length),
  };
  const ifEmpty = query.q || query.from || query.until
    ? 'No call matches. Try fewer words, the last digits of the number, or a wider time.'
    : ['No call has arrived yet. The ', link('', 'overview'), ' says whether the feeds are connected.'];
  return [
    h('h1', 'Calls'),
    searchForm('calls', query, SEARCH, 'Search'),
    await live(() => get('calls', {...query, from: instant(query.from), until: instant(query.until)}),
      page => [card(null, table(columns, page.items, ifEmpty)), pager(page, 'calls', query)]),
  ];
}

export async function call({id}) {
  const {message, screen, deliveries, screens} = await get(`calls/${id}`);
  const findings = {'Severity': finding => badge(finding.severity), 'Field': finding => finding.field, 'Finding': finding => finding.message};
  const sinks = {
    'Sink': delivery => delivery.sink,
    'Outcome': delivery => [badge(delivery.outcome), delivery.findings?.map(lost => h('p.quiet', `${lost.field}: ${lost.message}`))],
    'Time': delivery => time(delivery.occurredAt),
  };
  const rebids = {
    'Screen': other => other.id === id ? h('strong', screenName(other)) : link(`calls/${other.id}`, screenName(other)),
    'Received': other => time(other.receivedAt),
    'Class': other => other.classOfService,
    'Position': accuracy,
  };
  return [
    h('h1', 'Call from ', phone(message.callbackNumber) ?? 'an unknown number'),
    h('p.quiet', `${screenName(message)} · `, time(message.receivedAt), ` · feed ${message.feed}`),
    h('div.columns',
      h('div.stack',
        card('Screen as received', screen ? excerpt(screen, /^\d{3,4}$/.test(screen.lines[0]) ? 0 : 1) : empty('Retention has removed the bytes from the journal.')),
        card('Rebids', fixesMap(screens.filter(other => !other.duplicate || other.id === id), id, screenName), table(rebids, screens))),
      h('div.stack',
        card('Fields', fields(message, ['id', 'kind', 'feed', 'receivedAt', 'callId', 'sequence', 'duplicate', 'findings'])),
        card('Findings', table(findings, message.findings ?? [], 'Nothing is wrong with this screen.')),
        card('Sinks', table(sinks, deliveries, screen ? 'No sink takes calls.' : 'The journal no longer knows.')))),
  ];
}
