// What a page gains with JavaScript: a search box, and contents that follow the reader.
(() => {
  const top = new URL('.', document.currentScript.src);

  function make(name, attributes, ...children) {
    const element = document.createElement(name);
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
    element.append(...children);
    return element;
  }

  function followReader(nav) {
    const details = nav.querySelector('details');
    const narrow = matchMedia('(max-width: 56rem)');
    const fold = () => details?.toggleAttribute('open', !narrow.matches);
    narrow.addEventListener('change', fold);
    fold();

    const reveal = (link) => {
      const [inner, outer] = [link.getBoundingClientRect(), nav.getBoundingClientRect()];
      if (inner.top < outer.top || inner.bottom > outer.bottom) {
        nav.scrollTop += inner.top - outer.top - outer.height / 3;
      }
    };
    const page = nav.querySelector('[aria-current="page"]');
    if (page) return reveal(page);

    const places = [...nav.querySelectorAll('a[href^="#"]')]
      .map((link) => ({ link, section: document.getElementById(decodeURIComponent(link.hash.slice(1))) }))
      .filter(({ section }) => section);
    let current;
    const update = () => {
      const reached = places.findLast(({ section }) => section.getBoundingClientRect().top < 120)?.link;
      if (reached === current) return;
      current?.removeAttribute('aria-current');
      current = reached;
      current?.setAttribute('aria-current', 'location');
      if (current && !narrow.matches) reveal(current);
    };
    addEventListener('scroll', update, { passive: true });
    update();
  }

  function loadScript(name) {
    return new Promise((resolve, reject) => {
      const script = make('script', { src: new URL(`search/${name}.js`, top), charset: 'utf-8' });
      script.addEventListener('load', resolve);
      script.addEventListener('error', () => reject(new Error(`Cannot load ${script.src}`)));
      document.head.append(script);
    });
  }

  /** Text and marked text alternate in `pieces`. */
  const marked = (pieces) => pieces.map((piece, index) => (index % 2 ? make('mark', {}, piece) : piece));

  function resultLink({ url, heading, where, excerpt }, index) {
    return make(
      'a',
      { href: new URL(url, top), id: `manwright-result-${index}`, role: 'option', tabindex: '-1' },
      make('span', { class: 'heading' }, heading),
      ' ',
      make('span', { class: 'where' }, where),
      ' ',
      make('span', { class: 'excerpt' }, ...marked(excerpt)),
    );
  }

  function offerSearch(box) {
    const { label, none } = box.dataset;
    const list = make('div', { id: 'manwright-results', role: 'listbox', 'aria-label': label });
    const status = make('div', { role: 'status' });
    const panel = make('div', { class: 'results', hidden: '' }, list, status);
    const input = make('input', {
      type: 'search',
      role: 'combobox',
      placeholder: `${label} ( / )`,
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      'aria-label': label,
      'aria-controls': list.id,
      'aria-expanded': 'false',
      'aria-keyshortcuts': '/',
    });
    box.append(input, panel);

    let engine;
    let selected = 0;
    let wantsFirst = false;

    function open(isOpen) {
      panel.hidden = !isOpen;
      input.setAttribute('aria-expanded', String(isOpen));
    }

    function select(index) {
      const links = [...list.children];
      selected = links.length > 0 ? (index + links.length) % links.length : 0;
      for (const link of links) link.setAttribute('aria-selected', String(link === links[selected]));
      if (links[selected]) input.setAttribute('aria-activedescendant', links[selected].id);
      else input.removeAttribute('aria-activedescendant');
      links[selected]?.scrollIntoView({ block: 'nearest' });
    }

    function show() {
      const query = input.value.trim();
      const results = query && engine ? engine.search(query) : [];
      list.replaceChildren(...results.map(resultLink));
      list.hidden = results.length === 0;
      status.textContent = results.length > 0 ? '' : engine?.isComplete ? none : '…';
      open(query !== '' && document.activeElement === input);
      select(0);
      if (wantsFirst) follow();
    }

    /** Enter may come before the index does. */
    function follow() {
      wantsFirst = list.children.length === 0 && !engine?.isComplete;
      list.children[selected]?.click();
    }

    async function load() {
      await Promise.all([loadScript('minisearch'), loadScript('engine')]);
      await window.manwrightSearch.load(loadScript, () => {
        engine = window.manwrightSearch;
        box.dataset.index = engine.isComplete ? 'text' : 'names';
        // The list is not pulled away from under someone who is already choosing.
        if (selected === 0) show();
      });
    }

    function showFailure(error) {
      status.textContent = error.message;
      open(true);
    }

    input.addEventListener('focus', () => load().catch(showFailure), { once: true });
    input.addEventListener('focus', show);
    input.addEventListener('input', () => {
      wantsFirst = false;
      show();
    });
    input.addEventListener('keydown', (event) => {
      if (event.isComposing) return;
      if (event.key === 'ArrowDown') select(selected + 1);
      else if (event.key === 'ArrowUp') select(selected - 1);
      else if (event.key === 'Enter') follow();
      else if (event.key === 'Escape') input.blur();
      else return;
      event.preventDefault();
    });
    input.addEventListener('blur', () => open(false));
    panel.addEventListener('mousedown', (event) => event.preventDefault());
    list.addEventListener('click', () => input.blur());
    addEventListener('keydown', (event) => {
      const isTyping = event.target.closest?.('input, textarea, select, [contenteditable]');
      if (event.key !== '/' || isTyping || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      input.select();
      input.focus();
    });
  }

  for (const nav of document.querySelectorAll('nav.side')) followReader(nav);
  for (const box of document.querySelectorAll('.banner .search')) offerSearch(box);
})();
