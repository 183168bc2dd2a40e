// The gateway's JSON API.

/** Who is logged in, and the tile server if there is one. */
export const session = {};

export const isAdmin = () => session.role === 'admin';

/** A path with those of the parameters that have a value. */
export function withQuery(path, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
  return query.size ? `${path}?${query}` : path;
}

export const get = (path, parameters) => request(withQuery(`api/${path}`, parameters));

export const post = (path, body) => request(`api/${path}`, change(body));

/** Set while logging out, so that a refresh that is refused meanwhile does not send the browser elsewhere. */
let leaving = false;

export async function logOut() {
  leaving = true;
  try {
    await fetch('logout', {...change({}), redirect: 'manual'});
  } catch (failure) {
    leaving = false;
    throw failure;
  }
  location.assign('login?logout');
}

function change(body) {
  const token = document.cookie.match(/(?:^|; )XSRF-TOKEN=([^;]*)/)?.[1];
  return {method: 'POST', headers: {'Content-Type': 'application/json', 'X-XSRF-TOKEN': token}, body: JSON.stringify(body)};
}

async function request(address, options) {
  const response = await fetch(address, {signal: AbortSignal.timeout(options ? 300_000 : 15_000), ...options}).catch(() => {
    throw new Error('the gateway does not answer');
  });
  if (response.status === 401 && !leaving) {
    location.replace(`login${location.hash}`);
  }
  const body = await response.json().catch(() => ({}));
  if (!response.ok) {
    const usual = response.status === 403 ? 'this needs an admin' : `the gateway answers HTTP ${response.status}`;
    throw Object.assign(new Error(body.message ?? usual), {status: response.status});
  }
  return body;
}
