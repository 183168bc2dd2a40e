// Calls by hour, day, class and carrier, and how well they were located.

import {get, withQuery} from './api.js';
import {TIMES, callFilters, forApi} from './filters.js';
import {card, count, empty, h, link, notesOf, plural, searchForm, table, time} from './ui.js';

const PERIODS = {'24h': 'day', '7d': '7 days', '30d': '30 days', '365d': 'year'};
const MOST_LABELS = 8;

const percent = value => value === undefined ? h('span.quiet', '–') : `${value.toFixed(1)}\u00A0%`;
const metres = value => value === undefined ? 'none' : `${count(value)} m`;
const COUNTS = {'#Calls': row => count(row.calls), '#Wireless': row => count(row.wirelessCalls), '#Phase 2': row => percent(row.phase2Percent)};

export async function report({query}) {
  const asked = {...forApi(query), zone: Intl.DateTimeFormat().resolvedOptions().timeZone};
  const tables = await get('report', asked);
  const {summary} = tables;
  // The times that are shown, so that a download says the same as the page.
  const csv = name => h('p', h('a', {href: withQuery(`api/report/${name}`, {...asked, from: null, since: summary.since, until: summary.until})}, 'Download as CSV'));
  const hourOf = row => `${String(row.hour).padStart(2, '0')}:00`;
  const named = key => row => row[key] || h('span.quiet', 'not given');
  const period = query.from ? null : query.since ?? '7d';
  return [
    h('h1', 'Report'),
    h('div.row', h('span.quiet', 'The last'), Object.entries(PERIODS).map(([since, words]) =>
      since === period && !query.until ? h('strong', words) : link('report', words, {...query, from: null, until: null, since}))),
    searchForm('report', query, TIMES, 'Show', callFilters(), ['since']),
    notesOf(tables),
    card(null, figures(summary), h('p.quiet', 'Calls that began from ', time(summary.since), ' until ', time(summary.until), `, in the zone ${summary.zone}.`), csv('summary')),
    summary.calls === 0 ? card(null, empty('No call began in this time.')) : [
      h('div.columns',
        card('By hour of the day', columnChart(tables.hour, hourOf), folded({'Hour': hourOf, ...COUNTS}, tables.hour), csv('hour')),
        card('By day', columnChart(tables.day, row => row.day.slice(5)), folded({'Day': row => row.day, ...COUNTS}, tables.day), csv('day'))),
      h('div.columns',
        card('By class', barChart({'Class': named('class'), ...COUNTS}, tables.class), csv('class')),
        card('By carrier', barChart({'Company id': named('companyId'), ...COUNTS}, tables.carrier), csv('carrier'))),
      card('Uncertainty of Phase 2 calls',
        barChart({'Best fix': row => h('span.tight', row.uncertainty), '#Calls': row => count(row.calls), '#Share': row => percent(row.percent)}, tables.uncertainty),
        h('p.quiet', 'Each call counts with its smallest uncertainty, as the carrier gave it.'), csv('uncertainty')),
    ],
  ];
}

function figures({calls, wirelessCalls, phase2Percent, busyHour, busyHourCalls, medianUncertaintyMeters, p90UncertaintyMeters}) {
  const figure = (name, value, detail) => h('div', h('p.quiet', name), h('p.figure', value), h('p.quiet', detail));
  return h('div.figures',
    figure('Calls', count(calls), `${count(wirelessCalls)} wireless`),
    figure('Busy hour', busyHour?.slice(11, 16) ?? 'none', busyHour && `${busyHour.slice(0, 10)}, ${plural(busyHourCalls, 'call')}`),
    figure('Phase 2 share', percent(phase2Percent), 'of the wireless calls'),
    figure('Median uncertainty', metres(medianUncertaintyMeters), p90UncertaintyMeters && `90 % within ${metres(p90UncertaintyMeters)}`));
}

const folded = (columns, rows) => h('details', h('summary', 'Show the table'), h('div.plain', table(columns, rows)));

function bar(row, rows, side) {
  const element = h('i');
  element.style[side] = `${100 * row.calls / rows.reduce((most, other) => Math.max(most, other.calls), 1)}%`;
  return element;
}

function columnChart(rows, nameOf) {
  const every = Math.ceil(rows.length / MOST_LABELS);
  return [
    h('p.quiet', `Up to ${plural(rows.reduce((most, row) => Math.max(most, row.calls), 0), 'call')}`),
    h('div.chart', {ariaHidden: 'true'}, rows.map((row, place) =>
      h('div', {title: `${nameOf(row)}: ${plural(row.calls, 'call')}`}, bar(row, rows, 'height'), place % every === 0 && h('span', nameOf(row))))),
  ];
}

function barChart(columns, rows) {
  const [name, ...numbers] = Object.entries(columns);
  return h('div.plain', table(Object.fromEntries([name, ['', row => h('div.bar', bar(row, rows, 'width'))], ...numbers]), rows));
}
