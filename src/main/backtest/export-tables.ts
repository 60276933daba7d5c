import type { HedgeReport, StudyReport } from '../../contract/backtest.ts';
import type { OutputCell, OutputTable } from '../../formats/write-table.ts';

/** An interval becomes two columns; other lists and nested values have their own tables or none. */
function flatten(record: object): Record<string, OutputCell> {
  const entries = Object.entries(record).flatMap(
    ([name, value]: [string, unknown]): [string, OutputCell][] => {
      if (typeof value === 'string' || typeof value === 'number') return [[name, value]];
      if (!/interval$/i.test(name) || !Array.isArray(value)) return [];
      return [
        [`${name}Low`, Number(value[0])],
        [`${name}High`, Number(value[1])],
      ];
    },
  );
  return Object.fromEntries(entries);
}

function tableOf(name: string, records: readonly object[]): OutputTable {
  const rows = records.map(flatten);
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return { name, headings, rows: rows.map((row) => headings.map((heading) => row[heading] ?? null)) };
}

function studyTables({ rules, groups, cells, daily, periods, stickiness }: StudyReport): OutputTable[] {
  return [
    tableOf('Rules', rules),
    tableOf(
      'Groups',
      groups.flatMap((group) => group.rules.map((score) => ({ ...group, ...score }))),
    ),
    tableOf(
      'Delta by maturity',
      cells.flatMap((cell) => cell.gains.map((gain, i) => ({ rule: rules[i].rule, ...cell, ...gain }))),
    ),
    tableOf('Daily', daily),
    tableOf('Periods', periods),
    tableOf('Stickiness', stickiness),
  ];
}

function hedgeTables({ rules, optionTrades }: HedgeReport): OutputTable[] {
  return [
    tableOf('Rules', rules),
    tableOf(
      'Daily',
      rules.flatMap(({ rule, path }) => path.map((day) => ({ rule, ...day }))),
    ),
    tableOf('Option trades', optionTrades),
  ];
}

/** A report's sheets. Their headings are the names of its JSON fields. */
export function tablesOf(report: StudyReport | HedgeReport): OutputTable[] {
  const { history, warnings } = report;
  const isStudy = 'verdict' in report;
  const notes = [
    `${history.underlying}, ${history.days} days from ${history.from} to ${history.to}.`,
    ...(isStudy ? report.verdict : []),
    ...warnings,
  ];
  return [
    tableOf(
      'Notes',
      notes.map((note) => ({ note })),
    ),
    ...(isStudy ? studyTables(report) : hedgeTables(report)),
    tableOf('Findings', history.findings),
  ].filter(({ rows }) => rows.length > 0);
}
