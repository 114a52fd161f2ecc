import { range } from '../base/lists.js';
import { CLASSICAL_WEIGHT, type VectorRows } from '../quantum/quantum-grid.js';
import { type Chart, layer, linearAxis, logAxis, seriesAt, styled, TOOLTIP } from './chart.js';

/** The SudoQ error after each sweep, one line for each run. */
export function errorChart(runs: readonly { errors: readonly number[]; converged: boolean }[], title: string): Chart {
  const legend = ['converged', 'gave up'].map((label, index) => ({ ...seriesAt(index, label), dash: [1, 0], size: 0 }));
  const rows = runs.flatMap(({ errors, converged }, run) =>
    errors
      .map((error, i) => ({
        series: converged ? 0 : 1,
        run,
        sweep: i + 1,
        error: Math.max(error, 1e-16),
        tip: `run ${run + 1}`,
      }))
      .filter((_, i) => (errors.length - 1 - i) % Math.ceil(errors.length / 500) === 0),
  );
  const encoding = {
    x: linearAxis('sweep', 'Sweep'),
    y: logAxis(
      'error',
      'SudoQ error',
      rows.map(({ error }) => error),
    ),
    stroke: styled(legend, 'color'),
    detail: { field: 'run' },
    ...TOOLTIP,
  };
  const mark = {
    type: 'line',
    strokeWidth: 1.2,
    opacity: runs.length > 10 ? 0.5 : 1,
    point: rows.length === runs.length,
  };
  return { title, width: 480, height: 320, legend, layers: [layer(rows, mark, encoding)] };
}

/** A quantum grid. A superposed cell has a place for each symbol, where a disc's area is the weight and its hand the phase. */
export function amplitudeChart(vectors: VectorRows, box: readonly [number, number] | undefined, title: string): Chart {
  const n = vectors[0].length;
  const across = Math.ceil(Math.sqrt(n));
  const slot = n <= 4 ? 40 : n <= 9 ? 22 : 13;
  const side = slot * across + 6;
  const [width, height] = [side * n, side * vectors.length];
  const discs = vectors.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const weights = (cell ?? []).map(([re, im]) => re * re + im * im);
      const total = weights.reduce((a, b) => a + b, 0);
      const phases = (cell ?? []).map(([re, im]) => Math.atan2(im, re));
      const origin = phases[weights.findIndex((weight) => weight > total / 100)];
      return weights.flatMap((weight, k) => {
        if (weight < total / 1000) return [];
        const classical = weight > CLASSICAL_WEIGHT * total;
        const [right, down] = classical ? [across / 2, across / 2] : [(k % across) + 0.5, Math.floor(k / across) + 0.5];
        const [x, y] = [column * side + 3 + slot * right, row * side + 3 + slot * down];
        const [radius, phase] = [(slot / 2) * Math.sqrt(weight / total), phases[k] - origin];
        const tip = `r${row + 1}c${column + 1}, |${k + 1}⟩\nweight ${(weight / total).toFixed(3)}, phase ${Math.round((phase * 180) / Math.PI)}°`;
        return [
          {
            x,
            y,
            x2: x + radius * Math.cos(phase),
            y2: y - radius * Math.sin(phase),
            size: 4 * radius ** 2,
            classical,
            color: classical ? '#BFDDF0' : '#F5C35C',
            symbol: k + 1,
            tip,
          },
        ];
      });
    }),
  );
  const rules = [
    ...range(n + 1).map((i) => ({
      x: i * side,
      x2: i * side,
      y: 0,
      y2: height,
      thickness: i % (box?.[1] ?? n) === 0 ? 2 : 0.4,
    })),
    ...range(vectors.length + 1).map((i) => ({
      x: 0,
      x2: width,
      y: i * side,
      y2: i * side,
      thickness: i % (box?.[0] ?? vectors.length) === 0 ? 2 : 0.4,
    })),
  ];
  const x = { field: 'x', type: 'quantitative', scale: { domain: [0, width], nice: false }, axis: null };
  const y = { field: 'y', type: 'quantitative', scale: { domain: [height, 0], nice: false }, axis: null };
  const ends = { x, y, x2: { field: 'x2' }, y2: { field: 'y2' } };
  const raw = (field: string): object => ({ field, type: field === 'color' ? 'nominal' : 'quantitative', scale: null });
  return {
    title,
    note: "A disc's area is a symbol's weight, and its red hand the relative phase.",
    width,
    height,
    legend: [],
    layers: [
      layer(rules, { type: 'rule' }, { ...ends, strokeWidth: raw('thickness') }),
      layer(discs, { type: 'circle', opacity: 1 }, { x, y, size: raw('size'), fill: raw('color'), ...TOOLTIP }),
      layer(
        discs.filter(({ classical }) => !classical),
        { type: 'rule', stroke: '#B03000', strokeWidth: 1.5 },
        ends,
      ),
      layer(
        discs,
        { type: 'text', fontSize: Math.max(8, slot * 0.45) },
        { x, y, text: { field: 'symbol' }, ...TOOLTIP },
      ),
    ],
  };
}
