// One part: its state, its settings, what an admin can do with it, and its past.

import {get, isAdmin, post} from './api.js';
import {lastBytes} from './bytes.js';
import {diagramLink} from './hawtio.js';
import {resendForm} from './resend.js';
import {badge, button, card, count, facts, h, label, link, notice, outcomeLine, plural, sentence, table, time} from './ui.js';

export const ROLES = {feed: 'Feed', service: 'ALI service', sink: 'Sink', database: 'Database', carrier: 'Carrier', msag: 'Street guide', routes: 'Your routes', gateway: 'Gateway'};

const WHILE_PAUSED = {
  feed: 'Its calls are still stored and acknowledged, but reach no sink until it is resumed.',
  sink: 'Its messages wait until it is resumed.',
  database: 'Calls wait in the journal, and are not listed, until it is resumed.',
  service: 'Its link is closed, and no bid is answered until it is resumed.',
  carrier: 'Its files wait until it is resumed.',
  msag: 'New street guides wait until it is resumed.',
  routes: 'Its routes are stopped until it is resumed.',
};
const COUNTERS = {rejected: 'Errors', naks: 'NAKs'};
const FIRST_STATES = 10;

export const pathOf = ({role, name}) => `parts/${role}/${encodeURIComponent(name)}`;

export async function part({id, query, live}) {
  const path = `parts/${id}`;
  const outcome = outcomeLine();
  const first = await get(path);
  const act = (action, body, done) => outcome.of(async () => {
    await post(`${path}/${action}`, body);
    await state.refresh();
    return notice('good', done);
  });
  const state = await live(() => get(path), now => draw(now, act, query));
  return [
    h('h1', first.role === first.name ? ROLES[first.role] : `${ROLES[first.role]} ${first.name}`),
    outcome.element,
    state,
    first.role === 'sink' && isAdmin() && resendForm(first.name, state.refresh),
    first.peers && await lastBytes(path, query, live),
  ];
}

function draw(now, act, query) {
  const states = {'Time': change => time(change.time), 'State': change => badge(change.state), 'Cause': change => change.message};
  const errors = {
    'Error': entry => link(`errors/${entry.number}`, h('span.tight', `No. ${entry.number}`)),
    'Time': entry => time(entry.occurredAt),
    'Cause': entry => [entry.resolution && [badge(entry.resolution), ' '], entry.message],
  };
  const cut = !query.states && now.states.length > FIRST_STATES;
  return [
    now.problem && notice('bad', sentence(now.problem)),
    now.blockedBy && blocker(now.blockedBy, act),
    now.resends?.length > 0 && resends(now.resends, act),
    h('div.columns',
      card('State', facts([
        ['State', [badge(now.state), !now.problem && now.cause && ` ${now.cause}`]],
        ['Since', time(now.since)],
        ['Last activity', time(now.lastActivity)],
        ['Backlog', [count(now.backlog), now.oldestWaiting && [', the oldest from ', time(now.oldestWaiting)]]],
        ['Peers', now.peers && (now.peers.length ? now.peers.map(peer => h('div', h('code', peer))) : 'none connected')],
        ...settings(now),
        ['Diagrams', isAdmin() && now.routes.length > 0 && h('span.links', now.routes.map(route => diagramLink(route, now)))]]),
        isAdmin() && now.role in WHILE_PAUSED && h('div.row', pauseButton(now, act)),
        now.role === 'feed' && h('div.row', link('calls', 'Its calls', {feed: now.name}), isAdmin() && link('layouts', 'Try a layout on its screens', {feed: now.name})),
        now.role === 'carrier' && h('p', link('files', 'Its files', {carrier: now.name}))),
      card('Counted since the start', facts(Object.entries(now.counters).map(([key, value]) => [COUNTERS[key] ?? label(key), count(value)])))),
    h('div.columns',
      card('History of its state', table(states, cut ? now.states.slice(0, FIRST_STATES) : now.states, 'It has always been up.'),
        cut && h('p', link(pathOf(now), 'Show more', {...query, states: 'all'}))),
      card('Recent errors', table(errors, now.errors, 'It has none.'))),
  ];
}

const settings = now => ['address', 'to', 'inbox', 'outbox', 'layout', 'format', 'kinds', 'when']
  .map(key => [label(key), now[key] && [now[key]].flat().map(value => h('div', h('code', value)))]);

function pauseButton(now, act) {
  return now.pausedBy
    ? button('Resume', () => act('resume', {}, 'Resumed.'), 'primary')
    : button('Pause', () => confirm(`Pause ${now.name}? ${WHILE_PAUSED[now.role]}`) && act('pause', {}, `Paused. ${WHILE_PAUSED[now.role]}`));
}

function blocker({id, kind, receivedAt, attempts, cause, resent}, act) {
  const question = 'Skip this message? It goes to the error channel, from where it can be replayed.';
  return card(resent ? 'The message that blocks the resend' : 'The message that blocks it',
    facts([
      ['Message', kind === 'ali' ? link(`calls/${id}`, 'A call’s screen') : `Of kind ${kind}`],
      ['Received', time(receivedAt)], ['Tried', plural(attempts, 'time')], ['Last failure', cause]]),
    h('p.quiet', 'Skip it only if the destination fails on this one message. If the destination is down, the next one would fail too.'),
    isAdmin() && h('div.row', button('Skip this message', () => confirm(question) && act('skip', {id}, 'Skipped. It is in the error channel.'))));
}

function resends(requests, act) {
  const columns = {
    'Messages': request => request.call ? link(`calls/${request.call}`, 'One call') : [time(request.since), ' to ', time(request.until)],
    'Asked by': request => request.who,
    'Done': request => h('span.tight', h('progress', {max: request.count, value: request.done}), `${count(request.done)} of ${count(request.count)}`),
  };
  return card('Being resent', table(columns, requests),
    isAdmin() && h('div.row', button('Cancel the resend', () => act('resend/cancel', {}, 'The rest is not resent.'))));
}
