// The published site in MST_SITE, served on this machine and opened in Chromium.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export async function openSite() {
  const requests = [];
  const server = createServer((request, response) => {
    // As on a project's pages, the site is not at the root.
    const path = request.url.replace('/project', '').replace(/\/$/, '/index.html');
    requests.push(path);
    try {
      const content = readFileSync(join(process.env.MST_SITE, path));
      response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise(listening => server.listen(0, '127.0.0.1', listening));
  const folder = mkdtempSync(join(tmpdir(), 'mst-page-'));
  const browser = await puppeteer.launch({
    executablePath: process.env.MST_CHROMIUM ?? '/usr/bin/chromium',
    args: ['--no-sandbox'],
    downloadBehavior: { policy: 'allow', downloadPath: folder },
  });
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', error => problems.push(error.message));
  page.on('console', message => message.type() === 'error' && problems.push(message.text()));
  page.setDefaultTimeout(60_000);
  await page.goto(`http://127.0.0.1:${server.address().port}/project/`);
  await page.waitForSelector('#example:enabled');

  const text = selector => page.$eval(selector, element => element.textContent);
  const idle = () => page.waitForSelector('#working', { hidden: true });
  const press = label => page.locator(`button::-p-text(${label})`).click();
  return {
    page, folder, requests, problems, text, idle, press,
    value: id => page.$eval(`#${id}`, control => control.value),
    ticked: id => page.$$eval(`#${id} input:checked`, boxes => boxes.map(box => box.value)),
    fill: settings => page.evaluate(values => Object.entries(values).forEach(([id, value]) => {
      Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event('change', { bubbles: true }));
    }), settings),
    async choose(path) {
      await (await page.$('#file')).uploadFile(path);
      await page.waitForFunction(() => document.getElementById('file').value === '');
    },
    async example() {
      await page.$eval('#form', form => { form.hidden = true; });
      await press('Take the example');
      await page.waitForSelector('#form', { visible: true });
      await idle();
    },
    async analyse() {
      await page.click('#run');
      await idle();
    },
    report: () => page.$eval('#report', frame => frame.srcdoc),
    async download(label, name) {
      rmSync(join(folder, name), { force: true });
      await press(label);
      for (let tries = 0; !readdirSync(folder).includes(name) && tries < 600; tries++) await pause(100);
      return join(folder, name);
    },
    async close() {
      await browser.close();
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}
