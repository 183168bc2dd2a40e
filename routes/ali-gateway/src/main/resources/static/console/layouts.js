// The workbench: draft a layout, edit it, and see at once what it reads. Nothing here changes a feed.

import {get, post, session} from './api.js';
import {editor} from './editor.js';
import {excerpt, toneOf} from './excerpt.js';
import {button, card, count, empty, field, fields, findingsTable, h, link, notice, outcomeLine, plural, sentence, table} from './ui.js';

const MAX_SAMPLE_BYTES = 512 * 1024;
const TYPING_MILLIS = 250;

/** Kept while the tab is open, so that a look at another page loses no work. It is never stored, since a sample has callers' data. */
const work = {yaml: '', pasted: '', file: null, saved: true};
addEventListener('beforeunload', event => work.saved || event.preventDefault());

export async function layouts({query}) {
  const known = (await get('layouts')).items;
  work.file = null;
  const outcome = outcomeLine();
  const verdict = h('div.stack.verdict', {role: 'status'});
  const result = h('div.stack');
  let screen = 1;
  let asked = 0;
  let typing;

  const source = sourceForm(query, () => show(1));
  const yaml = editor(work.yaml, text => {
    Object.assign(work, {yaml: text, saved: false});
    clearTimeout(typing);
    typing = setTimeout(show, TYPING_MILLIS, screen);
  });

  async function show(number) {
    const mine = ++asked;
    screen = number;
    const from = source.chosen();
    const answer = !from || !work.yaml.trim() ? null
      : await post('layouts/try', {...from, yaml: work.yaml, screen}).catch(failure => ({fault: {message: failure.message}}));
    if (mine !== asked) {
      return;
    }
    yaml.mark(answer?.fault?.line);
    verdict.replaceChildren(...answer ? verdictOf(answer, from, yaml.goTo) : []);
    // While the layout is faulty, the last screen that it gave stays, to count columns by.
    result.classList.toggle('outdated', Boolean(answer?.fault));
    if (!answer?.fault) {
      result.replaceChildren(...answer?.screen ? screenCards(answer, show)
        : [card('Screen', empty(answer ? 'There is no screen here.' : from ? 'Draft a layout, or start from one.' : 'Choose a feed, paste screens, or open a capture.'))]);
    }
  }

  const mayReplace = () => work.saved || confirm('Replace the layout that you have edited?');
  const start = text => {
    Object.assign(work, {yaml: text, saved: true});
    yaml.set(text);
    return show(screen);
  };
  const draft = () => mayReplace() && outcome.of(async () => {
    if (!source.chosen()) {
      return notice('warn', 'First choose a feed, paste screens, or open a capture.');
    }
    const {yaml: text, notes} = await post('layouts/draft', source.chosen());
    await start(text);
    return card('What to look at in the draft', h('ul', notes.map(note => h('li', sentence(note)))));
  });
  const starts = h('select', {onchange: () => {
    if (starts.value && mayReplace()) {
      outcome.clear();
      start(known[starts.selectedIndex - 1].yaml);
    }
    starts.value = '';
  }}, h('option', {value: ''}, 'choose a layout'), known.map(layout => h('option', layout.name)));
  const download = () => {
    const href = URL.createObjectURL(new Blob([work.yaml], {type: 'application/yaml'}));
    const name = work.yaml.match(/^name: *["']?([\w.-]+)/m)?.[1] ?? 'layout';
    h('a', {href, download: `${name}.yaml`}).click();
    URL.revokeObjectURL(href);
    work.saved = true;
  };

  await show(1);
  return [
    h('h1', 'Layout workbench'),
    source.element,
    h('div.row', button('Draft a layout', draft, 'primary'), h('label', 'Or start from', starts)),
    outcome.element,
    verdict,
    h('div.columns.workbench',
      card('Layout', yaml.element, h('div.row', button('Download', download)),
        h('p.quiet', 'No feed uses it yet. Put the file beside the configuration, name it as the feed’s layout, and reload.')),
      result),
  ];
}

/** `chosen` gives the API's keys for the screens; nothing if there are none yet. */
function sourceForm(query, onchange) {
  const feed = field({label: query.error ? 'Feed' : 'A feed’s recent screens', options: session.feeds, onchange}, query.feed);
  feed.querySelector('option').textContent = 'none';
  const pasted = h('textarea', {rows: 3, wrap: 'off', spellcheck: false, value: work.pasted, oninput: () => {
    Object.assign(work, {pasted: pasted.value, file: null});
    file.value = '';
    onchange();
  }});
  const file = h('input', {type: 'file', onchange: async () => {
    const [chosen] = file.files;
    Object.assign(work, {pasted: pasted.value = '', file: chosen && base64(await chosen.slice(0, MAX_SAMPLE_BYTES).arrayBuffer())});
    onchange();
  }});
  if (query.error || query.feed) {
    Object.assign(work, {pasted: pasted.value = '', file: null});
  }
  const chosen = () => {
    const sample = work.file || (work.pasted.trim() && base64(new TextEncoder().encode(work.pasted).slice(0, MAX_SAMPLE_BYTES)));
    const others = query.error ? {error: query.error} : feed.control.value && {feed: feed.control.value};
    return (sample || others) && {...others, ...sample && {sample}};
  };
  const element = card('Screens to work on',
    query.error && h('p', 'The frame of ', link(`errors/${query.error}`, `error ${query.error}`), ', and the feed’s other recent frames that were rejected.'),
    h('form.row', !query.error && feed, h('label', 'Or a capture (its first 512 KiB)', file), h('label.paste', 'Or pasted screens', pasted)));
  return {element, chosen};
}

const base64 = bytes => btoa(Array.from(new Uint8Array(bytes), byte => String.fromCharCode(byte)).join(''));

function verdictOf({fault, sample, feed, recent}, from, goTo) {
  if (fault) {
    return [notice('bad', fault.line && [button(`Line ${fault.line}`, () => goTo(fault.line), 'jump'), ': '], fault.line ? fault.message : sentence(fault.message))];
  }
  const share = ({fitting, screens}, noun) => `${count(fitting)} of ${plural(screens, noun)}`;
  const isOwn = from.sample || from.error;
  return [notice(sample.screens > 0 && sample.fitting === sample.screens ? 'good' : 'warn',
    isOwn && `It fits ${share(sample, from.sample ? 'screen' : 'rejected screen')}${from.sample ? ' of the sample' : ''}. `,
    recent && `It fits ${share(recent, 'recent screen')} of the feed ${feed}. `,
    sample.recordsWithoutScreen > 0 && `Call records without a screen: ${count(sample.recordsWithoutScreen)}.`)];
}

function screenCards({sample: {screens, misfits}, screen}, show) {
  const {number, lines, message} = screen;
  const nextMisfit = misfits.find(other => other > number) ?? misfits.find(other => other !== number);
  const step = (text, to) => Object.assign(button(text, () => show(to)), {disabled: !(to >= 1 && to <= screens)});
  const named = screen.spans.filter(span => span.field && lines[span.line - 1].slice(span.first - 1, span.last).trim());
  const columns = {
    'Field': span => h(`code.field.${toneOf(span, screen.spans)}`, span.field),
    'Place': span => h('span.tight', `${span.line}: ${span.first}-${span.last}`),
    [message.kind === 'ali' ? 'Value' : 'Text']: span => message.kind === 'ali' ? span.value : lines[span.line - 1].slice(span.first - 1, span.last).trim(),
  };
  return [
    card(`Screen ${count(number)} of ${count(screens)}`, excerpt(screen),
      message.kind === 'rejected' && h('p.bad', sentence(message.message.replace(/^byte [\d,]+: /, ''))),
      h('div.row', step('Previous', number - 1), step('Next', number + 1), step('Next that does not fit', nextMisfit))),
    message.findings && card('Findings', findingsTable(message.findings)),
    card('Its fields that have text', table(columns, named, 'The layout finds no field here.')),
    message.kind === 'ali' && card('The call that it gives', fields(message, ['kind', 'layout'])),
  ].filter(Boolean);
}
