import type { Command } from 'commander';

export function addHeightCommand(program: Command): void {
  void program;
}
