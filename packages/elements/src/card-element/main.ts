import { startElement } from '../element/controller.ts';
import { OneLineCard } from './one-line-card.ts';
import { SplitField } from './split-field.ts';

startElement((context) =>
  context.type === 'card' ? new OneLineCard(context) : new SplitField(context),
);
