// A call's fixes with their uncertainty circles. Tiles are fetched only from a configured server: a request reveals the place.

import {session} from './api.js';
import {h} from './ui.js';

const SHOWN = '#1f5fbf';
const OTHER = '#7b8794';
const LEAST_METERS = 40;

let drawn;

export function fixesMap(screens, shownId, nameOf) {
  const fixes = screens.filter(({geo}) => geo?.latitude !== undefined && geo.longitude !== undefined);
  if (fixes.length === 0) {
    return h('p.quiet', 'No screen of this call has a position.');
  }
  const element = h('div.map', {ariaLabel: 'Map of the fixes'});
  // Leaflet needs the element's size, which it has only once it is in the page.
  const watcher = new ResizeObserver(() => {
    watcher.disconnect();
    draw(element, fixes, shownId, nameOf);
  });
  watcher.observe(element);
  return [element, h('p.quiet', session.tiles ? session.tiles.attribution : 'There is no background, since no tile server is configured.')];
}

function draw(element, fixes, shownId, nameOf) {
  drawn?.remove();
  const map = drawn = L.map(element, {attributionControl: false, scrollWheelZoom: false, maxZoom: 19, zoomSnap: 0.25});
  map.fitBounds(fixes
    .map(({geo}) => L.latLng(geo.latitude, geo.longitude).toBounds(2.2 * Math.max(geo.uncertaintyMeters ?? 0, LEAST_METERS)))
    .reduce((all, bounds) => all.extend(bounds)));
  L.control.scale().addTo(map);
  if (session.tiles) {
    L.tileLayer(session.tiles.url, {maxZoom: 19}).addTo(map);
  }
  for (const fix of fixes) {
    const centre = [fix.geo.latitude, fix.geo.longitude];
    const color = fix.id === shownId ? SHOWN : OTHER;
    if (fix.geo.uncertaintyMeters) {
      L.circle(centre, {radius: fix.geo.uncertaintyMeters, color, weight: 2, fillOpacity: 0.1, className: 'uncertainty'}).addTo(map);
    }
    L.circleMarker(centre, {radius: 3, color, fillOpacity: 1})
      .bindTooltip(h('span', nameOf(fix)), {permanent: fix.id === shownId, direction: 'top'})
      .addTo(map);
  }
}
