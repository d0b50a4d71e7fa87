/* global count, element, show */
/* exported Inspector */
// The panel of the chosen agent. Text from the trace is only ever set as text.

'use strict';

const MOST_SEEN_LIGHTS = 12;

class Inspector {
  constructor(run, sight, choose) {
    this.run = run;
    this.sight = sight;
    this.choose = choose;
  }

  text(value) {
    if (!Array.isArray(value)) return value === null ? 'none' : String(value);
    return this.run.inFileUnits(value).map((number) => Number(number.toPrecision(8))).join(', ');
  }

  /** A row for each field. One that differs from `before` is marked. */
  fill(table, fields, before = fields) {
    table.replaceChildren();
    for (const [path, value] of Object.entries(fields || {})) {
      const row = table.insertRow();
      row.insertCell().textContent = path.replace(/\./g, '.\u200b') || 'kind';
      row.insertCell().textContent = this.text(value);
      if (!before || JSON.stringify(before[path]) === JSON.stringify(value)) continue;
      row.className = 'changed';
      if (path in before) row.title = `was ${this.text(before[path])}`;
    }
  }

  /** Returns the lights that were set in that round, which agents read in the next. */
  lightsSeen(crowds, round) {
    const near = new Set(crowds.flatMap(({agents}) => agents));
    return (this.run.lit.get(round) || []).filter(([agent]) => near.has(agent));
  }

  listLights(lights, round) {
    const list = element('seen-lights');
    list.replaceChildren();
    for (const [agent, name] of lights.slice(0, MOST_SEEN_LIGHTS)) {
      const {id, message} = this.run.agents[agent];
      const item = list.appendChild(document.createElement('li'));
      const link = item.appendChild(Object.assign(document.createElement('button'), {textContent: `agent ${id}`}));
      link.onclick = () => this.choose(agent);
      const fields = Object.entries(message.setIn(round) || {}).filter(([path]) => path !== '');
      item.append([` ${name}`, ...fields.map(([path, value]) => `${path} = ${this.text(value)}`)].join('; '));
    }
    const more = lights.length - MOST_SEEN_LIGHTS;
    show('seen-more', lights.length === 0 ? 'none' : more > 0 ? `and ${count(more)} more` : '');
  }

  describe(index, chosen, crowds, round) {
    element('details').hidden = !chosen;
    if (!chosen) return show('agent', 'Click an agent');
    const {id, light, bits, state, message} = this.run.agents[index];
    const inSight = this.sight.within(chosen.fan, crowds);
    show('agent-at', this.text(chosen.crowd.point));
    const since = light.rounds[light.indexAt(round)];
    show('agent-light', light.at(round) === null ? 'none yet' : `${light.at(round)}, in round ${count(since)}`);
    show('agent-bits', `${count(bits.at(round))} bits, in words of ${this.run.header.word_bits}`);
    show('agent-sees', `${count(inSight.reduce((sum, {agents}) => sum + agents.length, -1))} other agents`);

    this.fill(element('state'), state.at(round), state.at(round - 1));
    this.fill(element('message'), message.setIn(round));
    show('unwatched', state.at(round) ? '' : `Run with --watch ${id} to see its fields.`);
    show('own-light', message.setIn(round) ? '' : light.setIn(round) || 'none');
    this.listLights(this.lightsSeen(inSight, round), round);
    return show('agent', `Agent ${id}`);
  }
}
