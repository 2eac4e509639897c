import { quantity } from '../../schema/parameter.js';

export const azimuth = quantity({
  unit: '°',
  range: [-720, 720],
  slider: [-180, 180],
  about: 'Of its middle: 0 is the front and 90 the left.',
}).default(0);

export const roll = quantity({
  unit: '°',
  range: [-360, 360],
  slider: [-180, 180],
  about: 'About its middle; positive leans its top to the right.',
}).default(0);

/** Which way a projection faces. */
export const aimShape = {
  azimuth,
  elevation: quantity({ unit: '°', range: [-180, 180], slider: [-90, 90], about: 'Of its middle.' }).default(0),
  roll,
};

export const angleAcross = (most: number) => quantity({ unit: '°', range: [1, most], about: 'The angle across.' });
export const angleUpward = (most: number) => quantity({ unit: '°', range: [1, most], about: 'The angle upward.' });
