// Every part of the gateway, and first what is wrong.

import {get, isAdmin, post} from './api.js';
import {diagramLink} from './hawtio.js';
import {ROLES, pathOf} from './parts.js';
import {badge, button, card, count, h, link, notice, outcomeLine, plural, sentence, table} from './ui.js';

const UNITS = {feed: 'frame', service: 'bid', sink: 'screen', database: 'screen', carrier: 'record'};
const CHART = {bar: 5, height: 22};

export async function overview({live}) {
  const outcome = outcomeLine();
  const parts = await live(() => get('overview'), draw);
  const reload = check => outcome.of(async () => {
    const {complete, changes} = await post(`reload?check=${check}`, {});
    await parts.refresh();
    return changes.length === 0 ? notice('quiet', 'The configuration file says the same as what is running.') : [
      notice(complete && !check ? 'good' : 'warn', h('strong', check ? 'A reload would do this:' : 'Reloaded:'), changes.map(change => [h('br'), change.message])),
      check && h('div.row', button('Reload', () => reload(false), 'primary'), button('Do not reload', () => outcome.clear())),
    ];
  });
  const testAlarms = () => outcome.of(async () => {
    const {items, applied} = await post('alarms/test', {});
    return [
      items.map(({to, sent, message}) => notice(sent ? 'good' : 'bad', `${to}: ${sent ? 'sent' : 'not sent'}; ${message}.`)),
      !applied && notice('warn', 'These are the configuration file’s settings. The gateway uses them after a reload.'),
    ];
  });
  return [
    h('div.row.heading', h('h1', 'Overview'), isAdmin() && [button('Reload the configuration', () => reload(true)), button('Test the alarms', testAlarms)]),
    outcome.element,
    parts,
  ];
}

function draw({time, problems, openErrors, newestError, parts}) {
  const columns = {
    'Name': part => link(pathOf(part), h('strong.tight', part.name)),
    'Kind': part => h('span.tight', ROLES[part.role]),
    'State': part => [badge(part.state), part.pausedBy && h('span.quiet', ' paused')],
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
    problems.map(problem => notice('bad', sentence(problem.message), problem.name && [' ', link(pathOf(problem), 'Details')])),
    openErrors > 0 && notice('warn', link('errors', `${plural(openErrors, 'open error')}`), '. The newest is ',
      h('code', newestError.code), ` from the ${newestError.sourceType} ${newestError.source}, `, ago(newestError.occurredAt, time), '.'),
    problems.length === 0 && connected.length > 1 && notice('good', 'Every part is up.'),
    connected.length === 1 && notice('quiet', 'Nothing is connected yet. Add a feed or a carrier to the configuration, and run ', h('code', 'ali reload'), '.'),
    card(null, h('div.parts', table(columns, worstFirst(connected)))),
    card('Other parts', h('div.parts', table({Name, Kind, State, Since, ...diagrams && {'Route diagrams': diagrams}}, worstFirst(parts.filter(part => !connected.includes(part)))))),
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
