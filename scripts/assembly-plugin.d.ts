import type { Plugin } from 'vite';

export function assemblyPlugin(): Plugin;
