import type { Channel, ChannelDefinition } from './channel.js';

/** Sends each row, column, box or region as one packet, which is lost whole with probability ε. */
export const packet: ChannelDefinition = {
  name: 'packet',
  about: 'whole rows, columns, boxes or regions, each lost with probability ε',
  parameters: { unit: { about: 'what one packet holds', default: 'row', choices: ['row', 'column', 'box', 'region'] } },

  prepare(code, erasureRate, { unit }): Channel {
    const packets = code.constraints.filter(({ kind }) => kind === unit);
    const covered = packets.flatMap(({ cells }) => cells);
    if (covered.length !== code.cells || new Set(covered).size !== code.cells) {
      throw new RangeError(`${code.name} does not divide into ${unit} packets; choose another unit or code`);
    }
    return {
      erase(word, random): void {
        for (const { cells } of packets) {
          if (random.float() < erasureRate) for (const cell of cells) word[cell] = 0;
        }
      },
    };
  },
};
