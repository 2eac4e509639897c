import { encoderFor } from '../../shared/drawing/encode.js';
import { type PlotOptions, plot } from '../../shared/plot/plot.js';
import { loadShow } from '../../shared/show/load.js';
import { filesOf, produce } from './outputs.js';

export interface PlotFlags extends PlotOptions {
  out: string;
}

export async function plotCommand(showName: string | undefined, flags: PlotFlags): Promise<void> {
  const encode = encoderFor(flags.out);
  const show = await loadShow(showName);
  await produce({ label: 'playing', files: [flags.out], inputs: filesOf(show) }, async ([picture], progress) => {
    await picture?.write(encode(await plot(show, flags, (share) => progress.update(share))));
  });
}
