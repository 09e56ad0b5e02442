import type { Project } from '../domain/views.js';

export const COLORS: Record<Project['color'], string> = {
  gray: '#8b8b96',
  red: '#e5484d',
  orange: '#f07a22',
  yellow: '#d9a800',
  green: '#30a46c',
  blue: '#3b82f6',
  purple: '#8e5cd9',
  pink: '#e0529c',
};

export const PRIORITY_COLORS = [COLORS.red, COLORS.orange, COLORS.blue, COLORS.gray];
