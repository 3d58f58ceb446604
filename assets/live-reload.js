// `manwright serve` adds this to each page. It reloads after a build that changed something, and shows diagnostics.
(() => {
  const { edition } = document.currentScript.dataset;
  let events;
  let panel;

  function show(messages) {
    panel?.remove();
    if (messages.length === 0) return;
    panel = document.createElement('details');
    panel.id = 'manwright-diagnostics';
    panel.setAttribute('role', 'alert');
    panel.open = true;
    const hasErrors = messages.some(({ severity }) => severity === 'error');
    panel.style.cssText = `position: fixed; inset: auto 0 0; z-index: 9; max-height: 40vh; overflow: auto;
      padding: 0.6rem 1rem; border-top: 4px solid ${hasErrors ? '#ff7b72' : '#f0b45c'}; background: #1b1e24;
      color: #e8ebf0; font: 0.85rem/1.5 ui-monospace, monospace; white-space: pre-wrap`;
    const summary = document.createElement('summary');
    summary.textContent = `manwright: ${messages.length} ${messages.length === 1 ? 'problem' : 'problems'}`;
    panel.append(summary);
    for (const { severity, text } of messages) {
      const line = panel.appendChild(document.createElement('div'));
      line.style.color = severity === 'error' ? '#ffa39b' : '#f5d08f';
      line.textContent = text;
    }
    document.body.append(panel);
  }

  // A browser allows a server six connections, so hidden tabs give theirs up.
  function listenWhileVisible() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(`${location.origin}/.manwright/events`);
    events.addEventListener('message', ({ data }) => {
      const state = JSON.parse(data);
      if (state.edition !== edition) location.reload();
      else show(state.messages);
    });
  }

  document.addEventListener('visibilitychange', listenWhileVisible);
  listenWhileVisible();
})();
