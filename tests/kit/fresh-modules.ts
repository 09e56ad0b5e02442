import { vi } from 'vitest';

// Each file gets the project's code afresh. Libraries stay loaded, which spares most of a file's start.
vi.resetModules();
