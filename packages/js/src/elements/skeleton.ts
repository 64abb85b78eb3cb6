import { styled } from '../frames/styled.ts';

const SHAPE = 'background:rgb(128 138 157/.16);border-radius:';

const BOX = `${SHAPE}8px;height:44px`;

function field(): HTMLElement {
  const label = styled('div', `${SHAPE}4px;width:88px;height:12px;margin:4px 0 10px`);
  return styled('div', 'flex:1', label, styled('div', BOX));
}

function row(length: number): HTMLElement {
  return length
    ? styled('div', 'display:flex;gap:12px', ...Array.from({ length }, field))
    : styled('div', `${BOX};margin:0 0 4px`);
}

/** The outline of a form, at its size, so that the page does not jump when it arrives. */
export function createSkeleton(fieldsPerRow: number[]): HTMLElement {
  const skeleton = styled('div', 'display:grid;gap:14px', ...fieldsPerRow.map(row));
  skeleton.ariaHidden = 'true';
  if (!matchMedia('(prefers-reduced-motion)').matches) {
    skeleton.animate({ opacity: [1, 0.5, 1] }, { duration: 1600, iterations: Infinity });
  }
  return skeleton;
}
