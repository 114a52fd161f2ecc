import { useState } from 'preact/hooks';
import { type AnyChannel, offersOf } from '../../channels/channel.js';
import { CHANNELS, prepareChannel } from '../../channels/channel-registry.js';
import { numberOrText } from '../base/arguments.js';
import { distinct } from '../base/lists.js';
import { findSpec } from '../base/settings.js';
import { commandLine } from '../base/text.js';
import { createCode, type Result } from '../core.js';
import { defaultDecoders } from '../decoders/decoder-choice.js';
import { definitionOf } from '../decoders/decoder-registry.js';
import { formatResults } from '../formats/results/results-text.js';
import { count, probability } from '../report/numbers.js';
import { parseRates } from '../simulate/rates.js';
import {
  CodeSelect,
  CopyButton,
  decodersOffered,
  Entry,
  Fitted,
  Select,
  sentence,
  type ViewProps,
} from './controls.js';
import { CurveFigure } from './curve-figure.js';
import { useCurves } from './use-curves.js';

const TRIALS = ['200', '1000', '10000', '100000', '1000000'];
const STATUS = { running: 'Running', finished: 'Finished', stopped: 'Stopped' };

function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const figureText = (): string => new XMLSerializer().serializeToString(document.getElementById('curves') as Node);

function CountsTable({ results }: { results: readonly Result[] }) {
  return (
    <table class="list counts" aria-label="Counts">
      <thead>
        <tr>
          {['Decoder', 'ε', 'Correct', 'Wrong', 'Failed', 'Block error'].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {results.map(({ decoder, erasureRate, correct, wrong, failed, blockError, ciHigh }) => (
          <tr key={`${decoder} ${erasureRate}`}>
            <td>{decoder}</td>
            <td>{erasureRate}</td>
            <td>{count(correct)}</td>
            <td>{count(wrong)}</td>
            <td>{count(failed)}</td>
            <td>{blockError > 0 ? probability(blockError) : `< ${probability(ciHigh)}`}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MeasureView({ state, update }: Omit<ViewProps, 'word'>) {
  const { code, channel, decoders, rates, trials, seed } = state;
  const curves = useCurves({ code, channel, decoders, rates, trials, seed }, state.view === 'measure');
  const [showsCounts, setShowsCounts] = useState(false);
  if (state.view !== 'measure') return null;
  const { results, status, fault } = curves;
  const points = parseRates(rates);
  const total = trials * points.length * decoders.length;
  const prepared = (spec: string): AnyChannel => prepareChannel(spec, createCode(code), 0).channel;
  const offered = distinct([...decodersOffered(offersOf(prepared(channel)), createCode(code)), ...decoders]);
  const changeChannel = (name: string): void => {
    const isAlike = `${offersOf(prepared(name))}` === `${offersOf(prepared(channel))}`;
    update({ channel: name, decoders: isAlike ? decoders : defaultDecoders(prepared(name), createCode(code)) });
  };
  const toggle = (name: string): void =>
    update({ decoders: offered.filter((other) => decoders.includes(other) !== (other === name)) });
  const command = commandLine('simulate', {
    code,
    channel,
    erasure: rates.split(/\s+/),
    decoder: decoders,
    trials,
    seed,
  });

  return (
    <div class="view">
      <div class="panel">
        <figure class="card">
          <Fitted>{(width) => <CurveFigure {...{ results, rates: points, trials, width }} />}</Fitted>
          <figcaption>
            Block error is the share of squares that did not come back, so lower is better. Bars are 95% intervals, and
            an arrow is an upper limit where no error was seen.
          </figcaption>
        </figure>
        <details onToggle={(event) => setShowsCounts(event.currentTarget.open)}>
          <summary>The counts</summary>
          {showsCounts && <CountsTable results={results} />}
        </details>
      </div>
      <div class="panel">
        <section>
          <h2>Send many squares</h2>
          <div class="buttons">
            <button type="button" class="primary" onClick={status === 'running' ? curves.stop : curves.start}>
              {status === 'running' ? 'Stop' : 'Run again'}
            </button>
            <button
              type="button"
              disabled={results.length === 0}
              onClick={() => download('results.csv', 'text/csv', formatResults(results, 'csv'))}
            >
              Save CSV
            </button>
            <button
              type="button"
              disabled={results.length === 0}
              onClick={() => download('curves.svg', 'image/svg+xml', figureText())}
            >
              Save figure
            </button>
          </div>
          <progress aria-label="Squares decoded" max={total || 1} value={curves.trials} />
          <p class="readout">
            <b role="status">{fault ? sentence(fault) : STATUS[status]}</b>{' '}
            {!fault && `${count(curves.trials)} of ${count(total)} decodings`}
          </p>
        </section>
        <section>
          <div class="fields">
            <CodeSelect state={state} update={update} />
            <Select
              label="Channel"
              value={channel}
              choices={CHANNELS.map(({ name }) => name)}
              onChange={changeChannel}
            />
          </div>
          <p class="hint">{sentence(findSpec(channel, CHANNELS)?.definition.about ?? channel)}</p>
          <fieldset>
            <legend>Decoders</legend>
            {offered.map((name) => (
              <label key={name} title={definitionOf(name)?.about}>
                <input type="checkbox" checked={decoders.includes(name)} onChange={() => toggle(name)} /> {name}
              </label>
            ))}
          </fieldset>
          <div class="fields">
            <Entry label="Rates (from:to:step)" value={rates} onChange={(text) => update({ rates: text })} />
            <Select
              label="Squares at each"
              value={`${trials}`}
              choices={TRIALS}
              describe={(text) => count(+text)}
              onChange={(text) => update({ trials: +text })}
            />
            <Entry label="Seed" value={`${seed}`} onChange={(text) => update({ seed: numberOrText(text) as number })} />
          </div>
        </section>
        <section>
          <h2>The same counts in a terminal</h2>
          <code>{command}</code>
          <div class="buttons">
            <CopyButton label="Copy command" text={command} />
          </div>
        </section>
      </div>
    </div>
  );
}
