// The page from end to end. MST_BIN names the command to hold it to, and R and Python must have their packages.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, test } from 'node:test';
import { openSite } from './browser.js';

const FIXTURES = 'tests/MstInterop.Tests/Fixtures';
let site;
let loaded;

before(async () => {
  site = await openSite();
  loaded = site.requests.length;
  copyFileSync('examples/colon.csv', join(site.folder, 'colon.csv'));
});
after(() => site.close());

function run(program, ...words) {
  const env = { ...process.env, PATH: `${dirname(process.env.MST_BIN)}:${process.env.PATH}` };
  return execFileSync(program, words, { cwd: site.folder, env, encoding: 'utf8', stdio: 'pipe' });
}

function written(name, content) {
  writeFileSync(join(site.folder, name), content);
  return join(site.folder, name);
}

const read = name => JSON.parse(readFileSync(join(site.folder, name), 'utf8'));

/** Verifies the page's JSON, and runs each of its three pieces of code for the same numbers. */
async function checkEverywhere(file) {
  await site.download('Download JSON', 'result.json');
  run('mst', 'verify', 'result.json', file);
  const [shell, r, python] = await site.page.$$eval('#code pre', blocks => blocks.map(block => block.textContent));
  run('sh', '-c', `${shell} --output shell.json`);
  run('Rscript', written('code.R', `${r}\nmst_write(result, "r.json")`));
  run('python3', written('analysis.py', `${python}\nresult.write("python.json")`));
  const numbers = name => read(name).contrasts.flatMap(row => [row.estimate, row.conf_low, row.p_value]);
  for (const name of ['shell.json', 'r.json', 'python.json']) {
    assert.equal(numbers(name).length, numbers('result.json').length);
    numbers('result.json').forEach((x, i) => assert.ok(Math.abs(numbers(name)[i] - x) <= 1e-7 * Math.abs(x), name));
  }
  return r;
}

test('the example is guessed, reported and downloaded, by keyboard alone', async () => {
  await site.page.focus('#file');
  await site.page.keyboard.press('Tab');
  await site.page.keyboard.press('Enter');
  await site.page.waitForSelector('#form', { visible: true });
  await site.idle();
  assert.deepEqual(await Promise.all(['time', 'event', 'group'].map(site.value)), ['time', 'status', 'group']);
  assert.deepEqual(await site.ticked('event_value'), ['1']);
  for (let presses = 0; await site.page.evaluate(() => document.activeElement.id) !== 'run'; presses++) {
    assert.ok(presses < 40);
    await site.page.keyboard.press('Tab');
  }
  await site.page.keyboard.press('Enter');
  await site.idle();
  assert.match(await site.report(), /59\.9% in Lev\+5FU and 40\.7% in Obs/);
  assert.equal(await site.page.evaluate(() => document.activeElement.id), 'result-heading');
  assert.match(await checkEverywhere('colon.csv'), /mst_compare\(/);
  assert.match(readFileSync(await site.download('Download CSV', 'result.csv'), 'utf8'), /\nmst_difference,/);
  assert.equal(readFileSync(await site.download('Download the report', 'report.html'), 'utf8'), await site.report());
  assert.match(run('python3', '-m', 'zipfile', '-l', await site.download('the figures', 'figures.zip')), /\.svg/);
});

test('a remedy is a button', async () => {
  await site.press('Horizon: auto');
  await site.idle();
  assert.equal(await site.value('horizon'), 'auto');
  assert.match(await site.report(), /no event by 2232/i);
});

test('an error stands beside its field, which opens and takes the focus', async () => {
  const errors = [
    [{ horizon: 'soon' }, 'horizon', /finite number/], [{ level: '95' }, 'level', /level/],
    [{ groups: 'Obs,Other' }, 'groups', /No row has 'Other'/], [{ where: 'height>2' }, 'where', /no column 'height'/],
    [{ group: '' }, 'group', /choose/], [{ model: 'weibull', propensity: 'age' }, 'propensity', /“Model”/],
  ];
  for (const [settings, field, message] of errors) {
    await site.example();
    await site.fill(settings);
    await site.analyse();
    assert.match(await site.text(`#${field}-error`), message);
    assert.equal(await site.page.evaluate(() => document.activeElement.id), field);
    assert.ok(await site.page.$eval('#result', result => result.hidden));
  }
});

test('a long run shows its progress and is cancelled, and the next one works', async () => {
  await site.example();
  await site.page.click('#covariates input[value=age]');
  await site.fill({ bootstrap: '100000' });
  await site.page.click('#run');
  await site.page.waitForFunction(() => document.getElementById('progress').value > 0);
  await site.press('Cancel');
  await site.idle();
  assert.equal(await site.text('#status'), 'Cancelled.');
  await site.fill({ bootstrap: '10', at: 'age=50\nage=70' });
  await site.analyse();
  assert.match(await checkEverywhere('colon.csv'), /mst_run\(/);
});

test('names and labels stay text, in the page and in its code', async () => {
  const [markup, code] = ['<img src=x onerror=alert(1)>', '$(touch x) `id` "\'\\ é'];
  const quoted = text => `"${text.replaceAll('"', '""')}"`;
  const rows = readFileSync('examples/colon.csv', 'utf8').trim().split('\n').slice(1).map(line => line.split(','))
    .map(([time, status, group]) => [time, status === '1' ? 'dead' : 'alive', quoted(group === 'Obs' ? markup : code)]);
  const header = [quoted(`Days ${code}`), 'Outcome', quoted(`Arm ${markup}`)];
  await site.choose(written("it's $HOME.csv", [['A title'], header, ...rows].map(row => row.join(';')).join('\r\n')));
  assert.deepEqual(await Promise.all(['time', 'group'].map(site.value)), [`Days ${code}`, `Arm ${markup}`]);
  assert.deepEqual(await site.ticked('event_value'), ['dead']);
  await site.fill({ permutations: '99', control: code });
  await site.analyse();
  assert.match(await site.report(), /&lt;img src=x/);
  assert.equal(await site.page.$$eval('img', images => images.length), 0);
  await checkEverywhere("it's $HOME.csv");
});

test('Excel, Parquet and dates are read', async () => {
  const files = ['messy/merged-cells.xlsx', 'small.xls', 'parquet/codec-zstd.parquet', 'messy/zipped.csv.zip'];
  for (const file of [...files.map(name => join(FIXTURES, name)), 'examples/adtte.csv']) {
    await site.choose(file);
    await site.fill({ permutations: '0', where: file.includes('adtte') ? 'PARAMCD=OS' : '' });
    await site.analyse();
    run('mst', 'verify', await site.download('Download JSON', 'result.json'), join(process.cwd(), file));
  }
  assert.deepEqual([await site.value('event'), await site.ticked('event_value')], ['CNSR', ['0']]);
});

test('a dropped file is read, and one that needs R or is too large is refused', async () => {
  await site.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['$FL2 and more'], 'trial.sav'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await site.idle();
  assert.match(await site.text('#file-error'), /read through R/);
  await site.choose(written('large.csv', 'time,status\n' + '1,1\n'.repeat(3e6)));
  assert.match(await site.text('#file-error'), /too large for this page\. The mst command/);
  assert.ok(await site.page.$eval('#form', form => form.hidden));
});

test('every option of the command has a field, and the page fits a narrow screen', async () => {
  await site.page.setViewport({ width: 340, height: 700 });
  await site.example();
  const flags = run('mst', 'compare', '--help').match(/(?<=^ {2}--)[a-z-]+/gm).map(flag => flag.replaceAll('-', '_'));
  const ofOutput = 'threads at_file in_memory endpoint time_end time_step call details curves words format output '
    + 'report plots standardise';
  const labelled = await site.page.$$eval('.field > label, .field legend', all =>
    all.map(label => (label.control ?? label.parentElement).id));
  assert.deepEqual(flags.filter(flag => ![...labelled, ...ofOutput.split(' ')].includes(flag)), []);
  await site.fill({ permutations: '0' });
  await site.analyse();
  await site.page.$$eval('details', all => all.forEach(folded => { folded.open = true; }));
  assert.ok(await site.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test('all that made no request and no error, and a connection is forbidden', async () => {
  assert.deepEqual(site.requests.slice(loaded), []);
  assert.deepEqual(site.problems, []);
  assert.equal(await site.page.evaluate(() => fetch('index.html').then(() => 'fetched', () => 'refused')), 'refused');
});
