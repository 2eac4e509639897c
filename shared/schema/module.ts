import * as z from 'zod';

type Typed = z.ZodObject<{ type: z.ZodLiteral<string> }, z.core.$strict>;

/** The parameters of one signal, motion, panner or projection, which `type` selects. */
export function moduleSchema<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  about: string,
  shape: Shape,
) {
  return z.strictObject({ type: z.literal(type), ...shape }).describe(about);
}

/** The modules of one kind. Each has a `schema` from `moduleSchema`. */
export class Registry<Module extends { schema: Typed }> {
  /** Accepts the parameters of any one of them. */
  readonly schema: z.ZodType<z.output<Module['schema']>, z.input<Module['schema']>>;

  /** `kind` is what one of them is called. */
  constructor(
    kind: string,
    readonly modules: readonly Module[],
  ) {
    const options = modules.map(({ schema }) => schema) as [Typed, ...Typed[]];
    this.schema = z.discriminatedUnion('type', options).meta({ kind }) as unknown as typeof this.schema;
  }

  indexOf({ type }: { type: string }): number {
    return this.modules.findIndex(({ schema }) => schema.shape.type.value === type);
  }

  /** The module that these parameters select, seen through the interface that all of the kind share. */
  of<Interface>(
    this: { modules: readonly Interface[]; indexOf(spec: { type: string }): number },
    spec: { type: string },
  ): Interface {
    const module = this.modules[this.indexOf(spec)];
    if (!module) throw new Error(`no module is registered as ${spec.type}`);
    return module;
  }
}
