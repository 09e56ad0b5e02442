// The project's models and routes. `npm run generate` writes them.
export * from '@generated/sdk';
