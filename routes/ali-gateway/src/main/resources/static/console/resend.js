// Sending a sink past messages again. The count comes first, and nothing is sent before it is confirmed.

import {post} from './api.js';
import {button, card, field, h, instant, local, notice, outcomeLine, plural} from './ui.js';

const HOUR_MILLIS = 3_600_000;

/** Counts what `choice` selects, and offers to send it. `then` runs once that has begun. */
export function offerResend(sink, choice, outcome, then) {
  const path = `parts/sink/${sink}/resend`;
  return outcome.of(async () => {
    const {count, since, until, call, notes} = await post(path, {...choice, zone: Intl.DateTimeFormat().resolvedOptions().timeZone, check: true});
    const send = () => outcome.of(async () => {
      const started = await post(path, call ? {call} : {since, until});
      await then?.();
      return notice('good', `Started resending ${plural(started.count, 'message')} to ${sink}, between live ones.`);
    });
    return [
      notice(count ? 'warn' : 'quiet', h('strong', count ? `${plural(count, 'message')} would be sent to ${sink}.` : 'There is nothing to resend.'), ' ', notes.join(' ')),
      count > 0 && h('div.row', button(`Resend ${plural(count, 'message')}`, send, 'primary'), button('Do not resend', () => outcome.clear())),
    ];
  });
}

export function resendForm(sink, then) {
  const outcome = outcomeLine();
  const onsubmit = event => {
    event.preventDefault();
    const {since, until} = Object.fromEntries(new FormData(event.target));
    offerResend(sink, {since: instant(since), until: instant(until)}, outcome, then);
  };
  return card('Resend',
    h('form.row', {onsubmit, oninput: () => outcome.clear()},
      field({label: 'From', name: 'since', type: 'datetime-local', required: true}, local(new Date(Date.now() - HOUR_MILLIS))),
      field({label: 'Until (now, if empty)', name: 'until', type: 'datetime-local'}),
      h('button', 'Count the messages')),
    outcome.element,
    h('p.quiet', 'This also fills a new sink with the past. To resend one call, open it under Calls.'));
}
