import { optionDay } from '../../../src/engine/hedging/book/option-day.ts';
import { fitDay } from '../../../src/engine/hedging/history/history-day.ts';
import { lessonOf } from '../../../src/engine/hedging/rules/lesson.ts';
import { rulesNamed } from '../../../src/engine/hedging/rules/rules.ts';
import { simulatedChains } from '../../../src/engine/hedging/simulation/simulated-chains.ts';
import { marketStudy } from '../../../src/engine/hedging/study/market-study.ts';
import { periodErrors } from '../../../src/engine/hedging/study/period-errors.ts';

export function simulatedDays(world, days, seed = 1) {
  return simulatedChains({ world, days, seed }).map(fitDay);
}

export function periodsOf(days) {
  return days.slice(1).map((end, i) => ({ start: days[i], end, spotFrom: 'quoted' }));
}

export function studyOf(days, names) {
  const rules = rulesNamed(names).map(({ name }) => name);
  const lessons = periodsOf(days).map(lessonOf);
  const periods = periodsOf(days).map((period, i) =>
    periodErrors({ ...period, rules, past: lessons.slice(0, i) }),
  );
  return marketStudy({ rules, periods, lessons });
}

export function optionDays(days, strategy, rules = ['implied']) {
  let before;
  return days.map(
    (day) => (before = optionDay({ strategy, day, before, spotFrom: 'quoted', rules, past: [] })),
  );
}
