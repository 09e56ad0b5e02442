const PARTS = ['jobs', 'web', 'failover', 'flood', 'deploy', 'downloads', 'deletions'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
if (!chosen.every((name) => PARTS.includes(name))) {
  console.error(`Choose from: ${PARTS.join(', ')}.`);
  process.exit(1);
}
for (const name of chosen) await import(`./${name}.js`);
