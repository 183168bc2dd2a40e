// Every part of the gateway, and first what is wrong.

import {get, isAdmin} from './api.js';
import {diagramLink} from './hawtio.js';
import {badge, card, count, h, link, notice, plural, sentence, table} from './ui.js';

const ROLES = {feed: 'Feed', service: 'ALI service', sink: 'Sink', database: 'Database', carrier: 'Carrier', msag: 'Street guide', routes: 'Your routes', gateway: 'Gateway'};
const UNITS = {feed: 'frame', service: 'bid', sink: 'screen', database: 'screen', carrier: 'record'};
const CHART = {bar: 5, height: 22};

export async function overview({live}) {
  return [h('h1', 'Overview'), await live(() => get('overview'), draw)];
}

function draw({time, problems, openErrors, newestError, parts}) {
  const columns = {
    'Name': part => part.role === 'carrier' ? link('files', h('strong.tight', part.name), {carrier: part.name}) : h('strong.tight', part.name),
    'Kind': part => h('span.tight', ROLES[part.role]),
    'State': part => badge(part.state),
    'Since': part => ago(part.since, time),
    'Last activity': part => part.lastActivity ? ago(part.lastActivity, time) : h('span.quiet', part.traffic.counts.length ? 'none yet' : 'unknown'),
    '#Backlog': part => count(part.backlog),
    'Traffic': chart,
    '': total,
    ...isAdmin() && {'Route diagrams': part => h('span.links', part.routes.map(route => diagramLink(route, part)))},
  };
  const {Name, Kind, State, Since, 'Route diagrams': diagrams} = columns;
  const worstFirst = some => [...some.filter(part => part.problem), ...some.filter(part => !part.problem)];
  const connected = parts.filter(part => part.role in UNITS);
  return [
    problems.map(problem => notice('bad', sentence(problem.message))),
    openErrors > 0 && notice('warn', link('errors', `${plural(openErrors, 'open error')}`), '. The newest is ',
      h('code', newestError.code), ` from the ${newestError.sourceType} ${newestError.source}, `, ago(newestError.occurredAt, time), '.'),
    problems.length === 0 && connected.length > 1 && notice('good', 'Every part is up.'),
    connected.length === 1 && notice('quiet', 'Nothing is connected yet. Add a feed or a carrier to the configuration, and run ', h('code', 'ali reload'), '.'),
    card(null, table(columns, worstFirst(connected))),
    card('Other parts', table({Name, Kind, State, Since, ...diagrams && {'Route diagrams': diagrams}}, worstFirst(parts.filter(part => !connected.includes(part))))),
  ];
}

/** By the gateway's clock, since the browser's may be off. */
function ago(instant, now) {
  const seconds = Math.max((new Date(now) - new Date(instant)) / 1000, 0);
  const [size, unit] = [[86400, 'day'], [3600, 'hour'], [60, 'minute'], [1, 'second']].find(([length]) => seconds >= length) ?? [];
  return h('time', {title: instant}, unit ? `${plural(Math.floor(seconds / size), unit)} ago` : 'just now');
}

function total({role, traffic: {counts, stepSeconds}}) {
  if (!counts.length) return '';
  const span = `${counts.length} ${stepSeconds === 60 ? 'min' : 'days'}`;
  return h('span.quiet.tight', `${plural(counts.reduce((sum, each) => sum + each), UNITS[role])} in ${span}`);
}

function chart({traffic: {counts}}) {
  const most = Math.max(...counts, 1);
  const picture = svg('svg', {'width': counts.length * CHART.bar, 'height': CHART.height, 'aria-hidden': true});
  picture.append(...counts.map((amount, step) => {
    const height = 2 + (CHART.height - 2) * amount / most;
    return svg('rect', {x: step * CHART.bar, y: CHART.height - height, width: CHART.bar - 1, height, class: amount ? 'some' : 'none'});
  }));
  return picture;
}

function svg(tag, attributes) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  return element;
}
