// Chooses the view by the URL's fragment, and asks for the token when the node wants one.
import {byId} from './common.js';
import {showSearch} from './search.js';
import {showStatus} from './status.js';

function reveal(view) {
  for (const id of ['search', 'status', 'sign-in']) {
    byId(id).hidden = id !== view;
    const link = byId(`${id}-link`);
    if (id === view) {
      link?.setAttribute('aria-current', 'page');
    } else {
      link?.removeAttribute('aria-current');
    }
  }
}

function route() {
  if (location.hash === '#status') {
    reveal('status');
    showStatus();
  } else {
    reveal('search');
    showSearch();
  }
}

addEventListener('unauthorized', () => {
  if (byId('sign-in').hidden) {
    byId('token-error').textContent = sessionStorage.getItem('token') ? 'That token is wrong.' : '';
    sessionStorage.removeItem('token');
    reveal('sign-in');
    byId('token').focus();
  }
});

byId('sign-in').addEventListener('submit', event => {
  event.preventDefault();
  // No token has other characters, and a header could not carry them.
  sessionStorage.setItem('token', byId('token').value.trim().replace(/[^!-~]/g, '?'));
  byId('token').value = '';
  route();
});

addEventListener('popstate', route);
route();
