// Every module's processors and agents. `npm run generate` writes the list.
export * from '@generated/agents';
