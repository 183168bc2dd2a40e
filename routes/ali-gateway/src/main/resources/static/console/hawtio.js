// Links to a route's diagram. Hawtio has no address for one route, so the link opens the table of all, and then picks
// the route in Hawtio's tree, where it stands in its part's group. If that fails, the table stays. It must not start from
// another diagram: Hawtio would keep that one's edges, and stack this one's branches in one column.

import {h} from './ui.js';

const ALL_ROUTES = 'actuator/hawtio/camel/routes';
const LOOK_MILLIS = 200;
const LOOKS = 300;

export function diagramLink(route, {role, name}) {
  const group = ['gateway', 'database', 'msag'].includes(role) ? name : `${role} ${name}`;
  const onclick = event => {
    const tab = open(ALL_ROUTES);
    if (tab) {
      event.preventDefault();
      pick(tab, group, route, LOOKS);
    }
  };
  return h('a', {href: ALL_ROUTES, title: route, onclick}, role === 'routes' || role === 'gateway' ? route : route.split('-')[0]);
}

function pick(tab, group, route, looksLeft) {
  if (tab.closed || looksLeft === 0) {
    return;
  }
  const named = (within, text) => [...within.querySelectorAll('li')].find(item => item.firstElementChild.textContent === text);
  const tree = tab.document.querySelector('#camel-tree-view');
  const folder = tree && named(tree, group);
  const node = folder && named(folder, route);
  if (node) {
    [...node.querySelectorAll('button')].pop().click();
    return;
  }
  if (folder?.ariaExpanded === 'false') {
    folder.querySelector('button').click();
  }
  setTimeout(pick, LOOK_MILLIS, tab, group, route, looksLeft - 1);
}
