/* global count, element, show, toNumber */
/* exported Inspector */
// The panel of the chosen agent. Text from the trace is only ever set as text.

'use strict';

const MOST_SEEN_LIGHTS = 12;
const MOST_MEMBERS = 24;
const MOST_WORDS = 2000;

class Inspector {
  constructor(run, sight, choose) {
    this.run = run;
    this.sight = sight;
    this.choose = choose;
  }

  text(value) {
    if (!Array.isArray(value)) return value === null ? 'none' : String(value);
    return this.run.inFileUnits(value.map(toNumber)).map((number) => Number(number.toPrecision(15))).join(', ');
  }

  /** Under private frames, the points that an agent keeps are in its own. */
  field(value) {
    return Array.isArray(value) && /private/.test(this.run.header.adversaries) ? `${value.join(', ')} in its frame` : this.text(value);
  }

  /** A row for each field. One that differs from `before` is marked. */
  fill(table, fields, before = fields) {
    table.replaceChildren();
    for (const [path, value] of Object.entries(fields || {})) {
      const row = table.insertRow();
      row.insertCell().textContent = path.replace(/\./g, '.\u200b') || 'kind';
      row.insertCell().textContent = this.field(value);
      if (!before || JSON.stringify(before[path]) === JSON.stringify(value)) continue;
      row.className = 'changed';
      if (path in before) row.title = `was ${this.field(before[path])}`;
    }
  }

  /** Returns the lights that are on after that round, which agents read in the next. */
  lightsSeen(crowds, round) {
    const near = new Set(crowds.flatMap(({agents}) => agents));
    return this.run.lightsAt(round).filter(([agent]) => near.has(agent));
  }

  button(agent, text) {
    return Object.assign(document.createElement('button'), {textContent: text, onclick: () => this.choose(agent)});
  }

  listCrowd({agents}, index) {
    const others = agents.filter((agent) => agent !== index);
    const more = others.length - MOST_MEMBERS;
    element('crowd-row').hidden = others.length === 0;
    element('crowd').replaceChildren(
        ...others.slice(0, MOST_MEMBERS).flatMap((agent) => [this.button(agent, this.run.agents[agent].id), ' ']),
        `${more > 0 ? `and ${count(more)} more. ` : ''}Another click takes the next.`);
  }

  /** Its last words, with those marked that were written in this round. */
  showNotebook(index, round) {
    const {owner, size, words} = this.run.notebook;
    const length = owner === index ? size.at(round) : 0;
    const first = Math.max(0, length - MOST_WORDS);
    element('notebook-part').hidden = length === 0;
    show('notebook-size', `${count(length)} words${first > 0 ? `, from word ${count(first)} on` : ''}`);
    element('notebook').replaceChildren(...Array.from({length: length - first}, (_, i) => words[first + i]).flatMap((word) => {
      const text = word ? word.at(round) : '0';
      return [word && word.setIn(round) !== null ? Object.assign(document.createElement('mark'), {textContent: text}) : text, ' '];
    }));
  }

  listLights(lights, round) {
    const list = element('seen-lights');
    list.replaceChildren();
    for (const [agent, name] of lights.slice(0, MOST_SEEN_LIGHTS)) {
      const fields = Object.entries(this.run.messageAt(agent, round) || {}).filter(([path]) => path !== '');
      list.appendChild(document.createElement('li')).append(this.button(agent, `agent ${this.run.agents[agent].id}`),
          [` ${name}`, ...fields.map(([path, value]) => `${path} = ${this.field(value)}`)].join('; '));
    }
    const more = lights.length - MOST_SEEN_LIGHTS;
    show('seen-more', lights.length === 0 ? 'none' : more > 0 ? `and ${count(more)} more` : '');
  }

  describe(index, chosen, crowds, round) {
    element('details').hidden = !chosen;
    if (!chosen) return show('agent', 'Click an agent');
    const {id, light, bits, state} = this.run.agents[index];
    const inSight = this.sight.seenFrom(chosen.crowd.point, crowds, chosen.fan);
    const others = inSight.flatMap(({agents}) => agents).filter((agent) => agent !== index);
    element('status-row').hidden = !this.run.header.adversaries;
    show('agent-status', this.run.statusOf(index, round));
    this.listCrowd(chosen.crowd, index);
    show('agent-at', this.text(chosen.crowd.point));
    const since = light.rounds[light.indexAt(round)];
    show('agent-light', light.at(round) === null ? 'none yet' : `${light.at(round)}, in round ${count(since)}`);
    show('agent-bits', `${count(bits.at(round))} bits, in words of ${this.run.header.word_bits}`);
    show('agent-sees', `${count(others.length)} other agents`);

    this.fill(element('state'), state.at(round), state.at(round - 1));
    element('has-changed').hidden = !element('state').querySelector('.changed');
    this.showNotebook(index, round);
    const message = this.run.messageAt(index, round);
    const [, name = 'none'] = this.run.lightsAt(round).find(([agent]) => agent === index) || [];
    this.fill(element('message'), message);
    show('unwatched', state.at(round) ? '' : `Run with --watch ${id} to see its fields.`);
    show('own-light', message ? '' : name);
    this.listLights(this.lightsSeen(inSight, round), round);
    return show('agent', `Agent ${id}`);
  }
}
