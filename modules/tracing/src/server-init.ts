// GENERATED CODE. Edit the manifests and run `npm run generate`.
export async function init(): Promise<void> {
  const steps: (() => unknown)[] = [
    (await import('./init.js')).init,
  ];
  for (const step of steps) await step();
}
