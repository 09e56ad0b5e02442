import { Command } from 'cmdk';
import { Dialog, Popover } from 'radix-ui';
import { Menu } from 'radix-ui/internal';
import { toast, Toaster } from 'sonner';
import { provideLayers } from './use-layers.js';

/** The libraries behind all that floats above a page. Import this file to have them from the start. */
export const layers = { Command, Dialog, Menu, Popover, toast, Toaster };

provideLayers(layers);
