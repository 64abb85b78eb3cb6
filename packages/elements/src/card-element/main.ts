import { loadCardMarks } from '../card/marks.ts';
import { startElement } from '../element/controller.ts';
import { OneLineCard } from './one-line-card.ts';
import { SplitField } from './split-field.ts';

startElement((context) => {
  if (context.type === 'card' || context.type === 'cardNumber') loadCardMarks();
  return context.type === 'card' ? new OneLineCard(context) : new SplitField(context);
});
