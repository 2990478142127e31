import { Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { STRUT_MATERIALS, wholeSupports, type Struts, type Supports } from '../../shared/dish/supports/supports.ts';
import { decimal, numbers } from './arguments.ts';

export interface SupportFlags {
  struts?: [number, number] | false;
  strutMaterial?: Struts['material'];
  strutWall?: number;
  strutFoot?: number;
  strutEnd?: number;
  strutAngles?: [number, number?];
  strutPolarization?: number;
  hub?: number;
  feedBox?: [number, number] | false;
}

export function withSupportFlags(command: Command): Command {
  return command
    .option('--struts <count,mm>', 'how many struts, and how thick', numbers(/[,x×]/i, [2], '4,25'))
    .option('--no-struts', "leave out the saved dish's struts")
    .addOption(new Option('--strut-material <name>', 'what they are made of (default: metal)').choices(STRUT_MATERIALS))
    .option('--strut-wall <mm>', 'the wall of a plastic or fiberglass tube (default: a solid rod)', decimal)
    .option('--strut-foot <mm>', "a straight tape from the rim to a strut's foot (default: 0)", decimal)
    .option('--strut-end <mm>', "how far behind the feed's mouth they end (default: 0)", decimal)
    .option(
      '--strut-angles <first,apart>',
      "degrees around from the bottom, or an offset dish's arm, and between struts (default: 0, evenly)",
      numbers(/,/, [1, 2], '45 or -90,90'),
    )
    .option('--strut-polarization <deg>', "a linear feed's field from upright, for the struts (default: 0)", decimal)
    .option('--hub <mm>', 'the diameter of a plate at the feed, on which the struts end', decimal)
    .option('--feed-box <width,height>', 'a box behind the feed, in mm', numbers(/[,x×]/i, [2], '300,200'))
    .option('--no-feed-box', "leave out the saved dish's box");
}

function strutsOf(flags: SupportFlags, saved: Struts | null): Partial<Struts> | null {
  const given = Object.entries({
    material: flags.strutMaterial,
    wallMm: flags.strutWall,
    fromRimMm: flags.strutFoot,
    behindMouthMm: flags.strutEnd,
    turnDeg: flags.strutAngles?.[0],
    apartDeg: flags.strutAngles && (flags.strutAngles[1] ?? 0),
    polarizationDeg: flags.strutPolarization,
  }).filter(([, value]) => value !== undefined);
  const size =
    flags.struts === undefined ? saved : flags.struts && { count: flags.struts[0], diameterMm: flags.struts[1] };
  if (size) return { ...saved, ...size, ...Object.fromEntries(given) };
  if (given.length > 0) throw new InputError('Say how many struts there are, and how thick, as in --struts 4,25.');
  return null;
}

/** What the flags leave out is the saved dish's. */
export function supportsOf(flags: SupportFlags, saved?: Supports): Supports {
  const box = flags.feedBox && { widthMm: flags.feedBox[0], heightMm: flags.feedBox[1] };
  return wholeSupports({
    struts: strutsOf(flags, saved?.struts ?? null),
    hubMm: flags.hub ?? saved?.hubMm,
    box: box === false ? null : (box ?? saved?.box),
  });
}
