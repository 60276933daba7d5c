import { Argument, type Command } from 'commander';
import { capitalised } from '../../../../contract/contract-text.ts';
import { fixed } from '../../../../contract/numbers.ts';
import type { OurFigures } from '../../../jobs/paper-case.ts';
import type { Measure, PaperCase, PaperTable } from '../../../papers/paper-table.ts';
import { PAPERS } from '../../../papers/papers.ts';
import { printResult, table } from '../output.ts';
import { withRunner } from '../runner.ts';

const measuresOf = ({ printed }: PaperCase) => Object.keys(printed) as Measure[];

function paperFigures({ printed }: PaperCase) {
  const figures = Object.entries(printed).map(([measure, text]) => [
    measure,
    measure === 'impliedVols' ? text.split(' or ').map(Number) : Number(text),
  ]);
  return Object.fromEntries(figures) as Partial<OurFigures>;
}

function describe(
  { paper, table: number, title, notes, cases }: PaperTable,
  ours: Map<PaperCase, OurFigures>,
): string {
  const [, ...others] = measuresOf(cases[0]);
  const heading = [
    ...['', 'Our method', 'Paper', 'Ours', 'Gap'],
    ...others.flatMap((measure) => [
      measure === 'impliedVols' ? 'Implied vol' : capitalised(measure),
      'Ours',
    ]),
    '',
  ];
  const rows = cases.map((each) => {
    const { label, method, printed, erratum } = each;
    const figures = ours.get(each) as OurFigures;
    const decimals = (measure: Measure) => /\.(\d+)/.exec(printed[measure] ?? '')?.[1].length ?? 0;
    const pair = (measure: Measure) => [
      printed[measure] ?? '',
      [figures[measure] ?? []]
        .flat()
        .map((value) => fixed(value, decimals(measure)))
        .join(' or ') || 'none',
    ];
    const gap = fixed(figures.price - Number(printed.price), decimals('price'));
    return [
      label,
      method,
      ...pair('price'),
      gap,
      ...others.flatMap(pair),
      erratum ? `* the paper is ${erratum}` : '',
    ];
  });
  const body = table([heading, ...rows], (column) => column < 2 || column === heading.length - 1);
  return [
    `${paper}, ${number.includes('.') ? 'section' : 'Table'} ${number}: ${title}`,
    ...notes,
    '',
    body,
  ].join('\n');
}

export function addPapers(program: Command): void {
  program
    .command('papers')
    .description('print the tables of the papers behind the methods, beside our values')
    .addArgument(new Argument('[paper...]', 'only these papers').choices(Object.keys(PAPERS)))
    .option('--json', 'print one JSON document')
    .action(async (names: string[], { json }: { json?: boolean }) => {
      const chosen = Object.entries(PAPERS).flatMap(([name, tables]) =>
        names.length === 0 || names.includes(name) ? tables : [],
      );
      const all = chosen.flatMap(({ cases }) => cases);
      const figures = await withRunner(true, (runner, control) => runner.run('paperCase', all, control));
      const ours = new Map(all.map((each, i) => [each, figures[i]]));
      const tables = chosen.map(({ cases, ...about }) => ({
        ...about,
        rows: cases.map((each) => {
          const { label, method, steps, erratum } = each;
          return { label, method, steps, paper: paperFigures(each), ours: ours.get(each), erratum };
        }),
      }));
      const result = { tables, warnings: [] };
      printResult(result, json, () => chosen.map((each) => describe(each, ours)));
    });
}
