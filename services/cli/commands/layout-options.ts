import type { Option } from 'commander';

/** What `inspect` takes for a layout. */
export const LAYOUT_OPTIONS: Option[] = [];
