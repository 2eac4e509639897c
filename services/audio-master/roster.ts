import type { Logger } from '../../shared/system/log.js';
import type { Venue } from '../../shared/venue/schema.js';
import { venueNodes } from '../../shared/venue/nodes.js';
import type { NodeHealth, NodeStatus, Report } from '../../shared/wire/protocol.js';
import { SILENCE_MS } from '../../shared/wire/uplink.js';

interface Entry extends NodeStatus {
  heard: number;
}

/** The nodes that the venue names, and what each last reported. */
export class Roster {
  #entries: Entry[];

  constructor(
    venue: Venue,
    private readonly log: Logger,
  ) {
    this.#entries = venueNodes(venue)
      .filter(({ role }) => role !== 'master')
      .map((node) => ({ ...node, state: 'absent', heard: 0 }));
  }

  get missingBanks(): string[] {
    return this.#entries.filter(({ role, state }) => role === 'bank' && state !== 'running').map(({ name }) => name);
  }

  note({ role, name, subscribed, health }: Report): void {
    const index = this.#entries.findIndex((entry) => entry.role === role && entry.name === name);
    if (index < 0) return;
    if (this.#entries[index]?.state === 'lost') this.log.info(`${role} ${name} is back`);
    this.#entries[index] = {
      ...health,
      role,
      name,
      state: subscribed ? 'running' : 'waiting',
      heard: performance.now(),
    };
  }

  /** Marks the nodes that have fallen silent. */
  review(): void {
    this.#entries = this.#entries.map((entry) => {
      const { role, name, state, heard } = entry;
      if (state === 'absent' || state === 'lost' || performance.now() - heard < SILENCE_MS) return entry;
      this.log.warn(`${role} ${name} has fallen silent`);
      return { role, name, state: 'lost', heard };
    });
  }

  status(playing: boolean, health: NodeHealth): NodeStatus[] {
    const others = this.#entries.map(({ heard: _heard, state, ...rest }) => ({
      ...rest,
      state: state === 'running' && !playing ? 'waiting' : state,
    }));
    return [{ role: 'master', name: 'master', state: playing ? 'running' : 'waiting', ...health }, ...others];
  }
}
