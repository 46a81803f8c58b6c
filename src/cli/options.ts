import { InvalidArgumentError, Option } from 'commander';
import type { Settings } from '../host/configure';

export function setOption(description: string): Option {
  return new Option('--set <name=value>', description).argParser((text, earlier: Settings | undefined): Settings => {
    const equals = text.indexOf('=');
    if (equals < 1) throw new InvalidArgumentError('Write it as NAME=VALUE, such as tolerance=0.01.');
    return [...(earlier ?? []), [text.slice(0, equals).trim(), text.slice(equals + 1)]];
  });
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It takes a whole number from ${min} to ${max}.`);
  };
}

export function threadsOption(): Option {
  return new Option('--threads <n>', 'how many threads to use (default: every core)').argParser(wholeNumber(1, 256));
}

export function jobsOption(usual: string): Option {
  return new Option('--jobs <n>', `the most scans to run at once (default: ${usual})`).argParser(wholeNumber(1, 256));
}
