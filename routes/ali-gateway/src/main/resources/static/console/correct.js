// The form with which an admin corrects a record.

import {post} from './api.js';
import {field, h, label, notice} from './ui.js';

const SIZES = {
  'customerName': 32, 'address.houseNumber': 8, 'address.houseNumberSuffix': 4, 'address.prefixDirectional': 3, 'address.street': 26,
  'address.streetSuffix': 5, 'address.postDirectional': 3, 'address.community': 20, 'address.state': 3, 'address.zip': 6, 'address.location': 26,
  'esn': 6, 'classCode': 2, 'typeOfService': 2, 'pilotNumber': 11, 'geo.latitude': 10, 'geo.longitude': 10, 'geo.elevation': 6,
  'wireless.cellSite': 7, 'wireless.sector': 2, 'comments': 30,
};

/** Only the fields that differ are sent. `then` runs once the record has changed. */
export function correctionForm(record, outcome, then) {
  const valueOf = path => String(path.split('.').reduce((group, key) => group?.[key], record) ?? '');
  const onsubmit = event => {
    event.preventDefault();
    const changes = [...new FormData(event.target)].filter(([path, value]) => value.trim() !== valueOf(path));
    outcome.of(async () => {
      if (changes.length === 0) {
        return notice('quiet', 'Nothing differs from the record.');
      }
      const {findings} = await post(`records/${record.number}/correct`, {...Object.fromEntries(changes), updatedAt: record.updatedAt});
      await then();
      return notice(findings ? 'warn' : 'good', findings ? 'The record is corrected, but check its findings below. ' : 'The record is corrected. ',
        'Tell its carrier too: its next change of this number replaces the correction.');
    });
  };
  return h('details', h('summary', 'Correct this record'),
    h('form.stack', {onsubmit},
      h('div.row', Object.entries(SIZES).map(([name, size]) => field({label: label(name.split('.').pop()), name, size}, valueOf(name)))),
      h('div.row', h('button.primary', 'Check and save'), h('span.quiet', 'It must pass the checks of its carrier’s files, and the history names you.'))));
}
