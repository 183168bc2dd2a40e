// The live list of calls, and one call.

import {get, isAdmin, session, withQuery} from './api.js';
import {excerpt} from './excerpt.js';
import {TIMES, callFilters, forApi} from './filters.js';
import {fixesMap} from './map.js';
import {offerResend} from './resend.js';
import {address, badge, button, card, count, empty, fields, findingsTable, h, link, notesOf, outcomeLine, pager, phone, plural, searchForm, table, tableRow, time} from './ui.js';

const SEARCH = [{label: 'Number, name or address', name: 'q', type: 'search', placeholder: 'Press / to search', maxLength: 200}, ...TIMES];
const OUTCOMES = ['delivered', 'waiting', 'failed', 'filtered', 'expired', 'undeliverable', 'skipped'];
const FORMATS = {csv: 'CSV', geojson: 'GeoJSON', json: 'JSON'};
const SOURCES = {'caller': 'caller', 'cell-site': 'cell site', 'address': 'address'};

const screenName = screen => (screen.sequence > 1 ? `Rebid ${screen.sequence - 1}` : 'First') + (screen.duplicate ? ', copy' : '');
const accuracy = ({geo}) => geo?.latitude !== undefined &&
  h('span.tight', SOURCES[geo.source] ?? 'position', geo.uncertaintyMeters ? ` ± ${count(geo.uncertaintyMeters)} m` : '');

const OF_A_SCREEN = {
  'Received': screen => link(`calls/${screen.id}`, time(screen.receivedAt)),
  'Callback number': screen => phone(screen.callbackNumber) ?? h('span.quiet', 'none'),
  'Name': screen => screen.customerName,
  'Class': screen => screen.classOfService,
  'Address': screen => [address(screen.address), screen.service === 'wireless' && h('span.quiet', ' (tower)')],
  'Position': accuracy,
  'Screens': screen => h('span.tight', screenName(screen)),
  'Feed': screen => screen.feed,
  '#Findings': screen => screen.findings && h('span.warn', screen.findings.length),
};

export async function calls({query, live}) {
  const more = [...callFilters(), {label: 'Sink', name: 'sink', options: session.sinks}, {label: 'What it did', name: 'outcome', options: OUTCOMES}];
  const isFiltered = [...SEARCH, ...more].some(({name}) => query[name]);
  const ifEmpty = isFiltered
    ? 'No call matches. Try fewer words, the last digits of the number, or a wider time.'
    : ['No call has arrived yet. The ', link('', 'overview'), ' says whether the feeds are connected.'];
  const unfolded = new Set();
  const list = live(() => get('calls', {...forApi(query), by: 'call'}),
    page => [notesOf(page), card(null, page.items.length ? callTable(page.items, unfolded) : empty(ifEmpty)), pager(page, 'calls', query)]);
  return [
    h('h1', 'Calls'),
    searchForm('calls', query, SEARCH, 'Search', more),
    await list.catch(failure => failure.status === 400 ? card(null, empty(failure.message)) : Promise.reject(failure)),
    isAdmin() && exportLinks(query, isFiltered),
  ];
}

/** A call's row shows its latest screen. Its screens unfold beneath it. */
function callTable(items, unfolded) {
  const whole = table(OF_A_SCREEN, items[0].screens);
  whole.tBodies[0].replaceChildren(...items.flatMap(({callId, screenCount, screens}) => {
    const latest = screens.findLast(screen => !screen.duplicate) ?? screens[0];
    const inside = screenCount === 1 ? [] : screens.map(screen => Object.assign(tableRow(OF_A_SCREEN, screen), {className: 'inside'}));
    const fold = button(plural(screenCount, 'screen'), () => show(!unfolded.has(callId)), 'fold');
    const show = open => {
      unfolded[open ? 'add' : 'delete'](callId);
      fold.ariaExpanded = String(open);
      inside.forEach(row => row.hidden = !open);
    };
    show(unfolded.has(callId));
    const findings = screens.reduce((sum, screen) => sum + (screen.findings?.length ?? 0), 0);
    const row = tableRow({
      ...OF_A_SCREEN,
      'Screens': () => screenCount > 1 && fold,
      '#Findings': () => findings > 0 && h('span.warn', findings),
    }, {...latest, callbackNumber: screens.findLast(screen => screen.callbackNumber)?.callbackNumber});
    return [row, ...inside];
  }));
  return whole;
}

function exportLinks(query, isFiltered) {
  const links = by => Object.entries(FORMATS).map(([to, name]) => h('a', {href: withQuery('api/calls/export', {...forApi(query), after: null, by, to})}, name));
  return card(isFiltered ? 'Export all that match' : 'Export all calls',
    h('div.row', h('span.quiet', 'A row for each call:'), links('call')), h('div.row', h('span.quiet', 'A row for each screen:'), links('screen')));
}

export async function call({id}) {
  const outcome = outcomeLine();
  const {message, screen, deliveries, screens} = await get(`calls/${id}`);
  const sinks = {
    'Sink': ({sink}) => link(`parts/sink/${sink}`, sink),
    'Outcome': delivery => [badge(delivery.outcome), delivery.findings?.map(lost => h('p.quiet', `${lost.field}: ${lost.message}`))],
    'Time': delivery => time(delivery.occurredAt),
    ...isAdmin() && {'': ({sink}) => button('Resend', () => offerResend(sink, {call: id}, outcome))},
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
        card('Fields', fields(message, ['id', 'kind', 'feed', 'receivedAt', 'callId', 'sequence', 'duplicate'])),
        card('Findings', findingsTable(message.findings ?? [], 'Nothing is wrong with this screen.')),
        card('Sinks', table(sinks, deliveries, screen ? 'No sink takes calls.' : 'The journal no longer knows.'), outcome.element))),
  ];
}
