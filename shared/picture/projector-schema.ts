import * as z from 'zod';
import { choice, filePath, port, quantity, whole } from '../schema/parameter.js';
import { alignmentShape } from './alignment-schema.js';
import { projections } from './projections/index.js';

export const MOST_PIXELS = 100e6;

const live = (description: string) => ({ description, live: true });
const pixels = (about: string) => whole({ unit: 'px', range: [16, 16_384], about });
const desktop = (about: string) => whole({ unit: 'px', range: [-100_000, 100_000], about });
const share = (about: string) => quantity({ range: [0, 1], about });
const toggle = (about: string) => z.boolean().describe(about).default(false);

const warpSchema = z
  .union([
    filePath('A calibration.'),
    z.strictObject({
      path: filePath('A calibration.'),
      region: z
        .union([z.string().min(1), z.int()])
        .meta({
          description: "Which of its projectors this is; the one of this projector's name unless given.",
          expected: 'the name of a region',
        })
        .optional(),
      firstRow: choice(['top', 'bottom'], 'Which row of a PFM warp is stored first.').optional(),
      values: choice(['absolute', 'offsets'], 'What a 2-D PFM warp holds; told from it unless given.').optional(),
      up: choice(['y', 'z'], "The axis that points up in MPCDI's 3-D points.").optional(),
    }),
  ])
  .meta({
    ...live('A Bourke mesh, a PFM warp, an MPCDI file or an AlloSphere calibration.'),
    initial: 'calibration.mpcdi',
    expected: 'the path of a calibration, or a mapping with its path and region',
  });

/** What a projector has once, or once for each of its viewports. */
const viewShape = {
  projection: projections.schema
    .meta({ kind: 'projection', ...live('How directions become pixels, unless the calibration says.') })
    .prefault({ type: 'fisheye' }),
  warp: warpSchema.optional(),
  blendMask: filePath('An image that multiplies the picture, after the warp.').meta({ live: true }).optional(),
  blackMask: filePath('An image that black is raised to, after the warp.').meta({ live: true }).optional(),
};

const viewportSchema = z.strictObject({
  area: z
    .tuple([share('The left.'), share('The top.'), share('The width.'), share('The height.')])
    .refine(([left, top, width, height]) => width > 0 && height > 0 && Math.max(left + width, top + height) < 1.001, {
      error: 'expected left, top, width and height of a rectangle inside the output, in shares of it',
    })
    .describe('Where it is, in shares of the output from its top left.')
    .default([0, 0, 1, 1]),
  ...viewShape,
  eye: choice(['left', 'right'], "It shows this eye's picture, whatever the stereo mode.").optional(),
});

const stereoSchema = z.strictObject({
  mode: choice(
    ['off', 'side-by-side', 'top-bottom', 'anaglyph', 'left', 'right'],
    "The left eye's picture is on the left, on top or red. `left` and `right` show one eye alone.",
  ).default('off'),
  separation: quantity({ unit: 'm', range: [0, 2], slider: [0, 0.2], about: 'Between the eyes.' }).default(0.064),
  screen: quantity({
    unit: 'm',
    range: [0.1, 1000],
    slider: [1, 20],
    about: 'The distance at which both pictures agree; infinite unless given, as a headset needs.',
  })
    .meta({ initial: 5 })
    .optional(),
  swap: toggle('Exchanges the eyes.'),
});

const layersSchema = z.strictObject({
  speakers: toggle('Each speaker, lit by its level.'),
  axes: toggle('The horizon, the two meridians and the names of the six directions.'),
  bounds: toggle('The box that each bouncing voice stays in.'),
  background: z
    .strictObject({
      path: filePath('A PNG or JPEG image.'),
      projection: choice(['equirectangular', 'fisheye'], 'A whole sphere, or a dome master of 180°.').default(
        'equirectangular',
      ),
      brightness: share('A factor on its light.').default(1),
    })
    .describe('An image behind the trails.')
    .optional(),
});

const xDisplay = z.string().regex(/^:\d+(\.\d+)?$/);

const displaySchema = z
  .union([
    xDisplay,
    z.strictObject({
      position: z
        .tuple([desktop('The distance from the left.'), desktop('The distance from the top.')])
        .describe("The screen's top left corner on the desktop.")
        .default([0, 0]),
      name: xDisplay.meta({ description: 'An X display.', expected: 'an X display such as ":0.1"' }).optional(),
    }),
  ])
  .meta({
    description: 'The screen that its node fills with a kiosk browser. With none, it only serves its page.',
    expected: 'a screen\'s place on the desktop, as { position: [1920, 0] }, or an X display such as ":0.1"',
  });

export const projectorSchema = z
  .strictObject({
    ...viewShape,
    size: z.tuple([pixels('The width.'), pixels('The height.')]).describe('Of the output.'),
    viewports: z
      .array(viewportSchema)
      .max(16)
      .meta(live('Several pictures on one output, each over the last, in place of its own `projection`.'))
      .default([]),
    stereo: stereoSchema.meta(live('A picture for each eye.')).prefault({}),
    ...alignmentShape,
    pattern: choice(['off', 'grid', 'name', 'speakers', 'grey'], 'A test pattern, in place of the show.')
      .meta({ live: true })
      .default('off'),
    grey: share('The signal level of the grey pattern.').meta({ live: true }).default(0.5),
    layers: layersSchema.meta(live('What is drawn beside the voices.')).prefault({}),
    lag: quantity({
      unit: 's',
      range: [-0.2, 1],
      slider: [0, 0.2],
      about: "From a frame's leaving the computer to its being seen. The venue's latency must cover it.",
    })
      .meta({ live: true })
      .default(0),
    display: displaySchema.optional(),
    port: port('Where its node serves its page; any free port unless given.').optional(),
  })
  .refine(({ viewports, warp, blendMask, blackMask }) => !viewports.length || !(warp ?? blendMask ?? blackMask), {
    path: ['viewports'],
    error: 'with viewports, each has its own `warp`, `blendMask` and `blackMask`, and the projector has none',
  })
  .refine(({ size: [width, height] }) => width * height <= MOST_PIXELS, {
    path: ['size'],
    error: 'this is over the limit of 100 megapixels',
  });

export type Projector = z.output<typeof projectorSchema>;
export type WrittenProjector = z.input<typeof projectorSchema>;
export type Viewport = z.output<typeof viewportSchema>;
