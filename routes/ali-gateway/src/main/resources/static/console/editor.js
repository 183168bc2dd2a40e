// A plain text editor with line numbers, one of which can be marked.

import {h} from './ui.js';

export function editor(text, oninput) {
  const numbers = h('div', {ariaHidden: 'true'});
  const area = h('textarea', {value: text, wrap: 'off', spellcheck: false, autocapitalize: 'off', ariaLabel: 'The layout, in YAML'});
  let marked;
  const draw = () => {
    numbers.replaceChildren(...area.value.split('\n').map((unused, index) => h(index + 1 === marked ? 'mark' : 'div', index + 1)));
    numbers.scrollTop = area.scrollTop;
  };
  area.onscroll = () => numbers.scrollTop = area.scrollTop;
  area.oninput = () => {
    draw();
    oninput(area.value);
  };
  draw();
  return {
    element: h('div.editor', numbers, area),
    set: next => {
      area.value = next;
      draw();
    },
    mark: line => {
      marked = line;
      draw();
    },
    goTo: line => {
      const lines = area.value.split('\n');
      const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
      area.focus();
      area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
      area.scrollTop = (line - 1) * numbers.firstChild.offsetHeight - area.clientHeight / 2;
    },
  };
}
