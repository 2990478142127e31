import type { ReactNode } from 'react';
import { Words } from './blocks.tsx';

/** The first row heads the columns, and each row's first cell heads the row. On a phone it scrolls sideways. A text in any other cell is taken for `Words`, so put the user's own in an element. */
export function Table({
  label,
  rows: [heading = [], ...rows],
  wrap,
}: {
  label: string;
  rows: readonly (readonly ReactNode[])[];
  wrap?: boolean;
}) {
  return (
    <div className={wrap ? 'table wrap' : 'table'} tabIndex={0} role="region" aria-label={label}>
      <table>
        <thead>
          <tr>{heading.map((cell, column) => (cell === '' ? <td key={column} /> : <th key={column}>{cell}</th>))}</tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) =>
                column === 0 ? (
                  <th key={column} scope="row">
                    {cell}
                  </th>
                ) : (
                  <td key={column}>
                    <Words>{cell}</Words>
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
