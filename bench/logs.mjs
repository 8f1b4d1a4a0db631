import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../scripts/processes.mjs';
import { command } from './frames.mjs';
import { compare, EPP, epp } from './measure.mjs';

const BYTES = 200e6;
const MOST_MB = 300;
const COUNT_LINES = `let lines = 0;
require('readline').createInterface({ input: require('fs').createReadStream('epp.log') }).on('line', () => lines++)`;
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** One command in a thousand is refused. */
function exchange(number) {
  const request = command('check', [], number).trim();
  const id = /<clTRID>(.*?)</.exec(request)[1];
  const response = `<?xml version="1.0" encoding="UTF-8"?>
<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">
  <response>
    <result code="${number % 1000 === 0 ? 2400 : 1000}">
      <msg>Said</msg>
    </result>
    <resData>
      <domain:chkData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0">
        <domain:cd>
          <domain:name avail="1">name-${number}.example</domain:name>
        </domain:cd>
      </domain:chkData>
    </resData>
    <trID>
      <clTRID>${id}</clTRID>
      <svTRID>SV-${number}</svTRID>
    </trID>
  </response>
</epp>`;
  const lead = (ms) => `${new Date(1.7e12 + 100 * number + ms).toJSON()} DEBUG [worker-${number % 4}]`;
  return `${lead(0)} sent ${request}\n${lead(20)} received ${response}\n`;
}

export function longLogs() {
  const cwd = temporaryFolder('epp-bench-');
  for (let [number, size] = [0, 0]; size < BYTES;) {
    const text = Array.from({ length: 1000 }, () => exchange(number++)).join('');
    appendFileSync(path.join(cwd, 'epp.log'), text);
    size += text.length;
  }
  const readline = { program: process.execPath, args: ['-e', COUNT_LINES], cwd };
  const rows = [['--failures'], ['--match', 'name-4321.example']].map((filter) =>
    compare(
      `\`epp explain ${filter[0]}\` on 200 MB, against readline`,
      epp(['explain', 'epp.log', ...filter], { cwd }),
      readline,
      10,
    ),
  );
  const { stderr } = spawnSync(process.execPath, ['--import', PEAK, EPP, 'explain', 'epp.log', '--failures'], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const peak = Math.round(Number(stderr) / 1024);
  return [...rows, { work: 'its peak memory', measured: `${peak} MB`, target: `${MOST_MB} MB`, holds: peak < MOST_MB }];
}
