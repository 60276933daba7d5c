import { counted, fixed } from '../../contract/numbers.ts';
import { hasGaps, isPartial } from '../../contract/review-text.ts';
import type { Review, SavedReview } from '../../contract/review.ts';
import { underlyingsOf } from '../../engine/instruments/position.ts';
import { explainSections, limitsSection, reverseSection, valueAtRiskSections } from './loss-sections.ts';
import { positionsSection, riskSections } from './risk-sections.ts';
import { type Section, text } from './section.ts';
import { stressSections, stressSummary } from './stress-sections.ts';
import { whatIfSections } from './what-if-sections.ts';

export function titleOf({ inputs }: SavedReview): string {
  return inputs.title ?? 'Risk report';
}

export function summaryOf({ inputs, review }: SavedReview): string {
  const { value, currency, asOf, unpriced } = review;
  const count = inputs.book.positions.length;
  const held =
    unpriced.length > 0
      ? `${fixed(count - unpriced.length, 0)} of ${counted(count, 'position')}`
      : counted(count, 'position');
  return `${held} worth ${fixed(value, 2)}${currency ? ` ${currency}` : ''} on ${asOf.replace('T', ' ')}.`;
}

export function inputsSection({ version, inputs, review }: SavedReview): Section {
  const { sources = [], market, book, dynamics } = inputs;
  const spots = underlyingsOf(book)
    .filter((name) => Object.hasOwn(market.underlyings, name))
    .map((name) => `${name} ${Number(market.underlyings[name].spot.toPrecision(8))}`);
  return {
    name: 'Inputs',
    columns: text('Input', 'Value'),
    rows: [
      ['Date', market.asOf],
      ...sources.map(({ role, name }) => [role, name]),
      ['Spots', spots.join(', ')],
      ['Dynamics', dynamics.join(', ')],
      ['Currency', review.currency ?? 'not stated; nothing is converted'],
      ...Object.entries(market.fx?.rates ?? {}).map(([code, rate]) => [
        `1 ${code}`,
        `${rate} ${review.currency}`,
      ]),
      ['Smiledesk', version],
    ],
  };
}

export function warningsSection({ warnings }: Review): Section {
  return {
    name: 'Warnings',
    columns: text('Warning'),
    rows: (warnings.length > 0 ? warnings : ['None.']).map((warning) => [warning]),
  };
}

const OMITTED_REASON = 'Only shares and equity options are read, from one sheet.';

function unpricedSection(review: Review): Section {
  const rows = [
    ...(review.after ?? review).unpriced.map(({ id, reason }) => [id, 'every figure', reason]),
    ...(review.omitted ?? []).map((name) => [name, 'every figure', OMITTED_REASON]),
    ...(review.explain?.unpriced ?? []).map(({ id, reason }) => [id, 'P&L explain', reason]),
  ];
  return { name: 'Not priced', columns: text('Position', 'Left out of', 'Reason'), rows, shown: 50 };
}

/** Every table of figures, most urgent first. A table may be read alone, so each says if it is incomplete. */
export function sectionsOf({ inputs, review }: SavedReview): Section[] {
  const { limits = [], explain, risk, valueAtRisk, reverse, after } = review;
  const marked = (incomplete: boolean, sections: Section[]) =>
    sections.map((section) => ({ ...section, incomplete }));
  const partial = isPartial(review);
  const sections = [
    unpricedSection(review),
    limitsSection(limits),
    ...(after && inputs.trades ? marked(hasGaps(after), whatIfSections(review, after, inputs.trades)) : []),
    ...(explain ? marked(partial || explain.unpriced.length > 0, explainSections(explain, review.asOf)) : []),
    ...marked(partial, [
      stressSummary(review),
      ...(risk ? riskSections(risk) : []),
      ...(valueAtRisk && inputs.valueAtRisk
        ? valueAtRiskSections(valueAtRisk, inputs.valueAtRisk.scenarios)
        : []),
      ...(reverse && inputs.reverse ? [reverseSection(reverse, inputs.reverse)] : []),
      ...review.stresses.flatMap(stressSections),
    ]),
    ...(risk ? [positionsSection(risk, inputs.book)] : []),
  ];
  return sections.filter(({ rows }) => rows.length > 0);
}
