import { InvalidArgumentError } from 'commander';
import { LIMITS } from '../../shared/system/limits.js';

export function seconds(text: string): number {
  const value = text.trim() ? Number(text) : NaN;
  if (!(value >= 0 && value <= LIMITS.renderSeconds))
    throw new InvalidArgumentError(`Expected seconds from 0 to ${LIMITS.renderSeconds}, such as 2.5.`);
  return value;
}

export function positiveSeconds(text: string): number {
  if (seconds(text) === 0) throw new InvalidArgumentError('Expected more than 0 seconds.');
  return seconds(text);
}

export function order(text: string): number {
  if (!/^[0-7]$/.test(text)) throw new InvalidArgumentError('Expected a whole number from 0 to 7.');
  return Number(text);
}
