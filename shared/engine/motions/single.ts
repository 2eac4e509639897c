import { Registry } from '../../schema/module.js';
import { bounce } from './bounce.js';
import { fixed } from './fixed.js';
import { kepler } from './kepler.js';
import { knot } from './knot.js';
import { rotation } from './rotation.js';
import { spiral } from './spiral.js';
import { spline } from './spline.js';

/** The motions of one point, which can carry a swarm, a chord or the listener. */
export const singleMotions = new Registry('motion', [fixed, bounce, rotation, spiral, knot, kepler, spline]);
